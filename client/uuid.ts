export const UUID_V4 = /^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/i;

/** React Native has no `crypto` without a polyfill. No id made here is a credential, so `Math.random` will do there. */
function randomNibble(): number {
  return (globalThis.crypto?.getRandomValues?.(new Uint8Array(1))[0] ?? Math.random() * 16) & 15;
}

/** `crypto.randomUUID` is missing on pages that are not served over HTTPS. */
export function newUuid(): string {
  return 'xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx'.replace(/[xy]/g, (place) =>
    (place === 'x' ? randomNibble() : 8 + (randomNibble() & 3)).toString(16),
  );
}
