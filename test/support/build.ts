import { execFileSync } from 'node:child_process';
import type { TestProject } from 'vitest/node';

function build() {
  execFileSync(process.execPath, ['--import', 'tsx', 'scripts/build.ts'], { stdio: 'inherit' });
}

/** The tests run the bundles, so every run builds them first. */
export default function setup(project: TestProject) {
  build();
  project.onTestsRerun(build);
}
