/** Runs a script's body on its arguments. A failure prints its cause, without a stack, and exits with 1. */
export function runCommand(body: (parameters: string[]) => void): void {
  try {
    body(process.argv.slice(2));
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
    process.exitCode = 1;
  }
}
