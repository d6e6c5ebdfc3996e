import type { Members } from '../json.ts';

/** Keys whose strings are the provider's own: ids, enumerations and encrypted state. */
export const PROTOCOL_KEY =
  /^(?:role|type|status|phase|id|(?:call|tool_call|tool_use|item|file|container|approval_request)_id|media_type|namespace|server_label|fingerprint|encrypted_\w+|\w*signature)$/;

/** Keys under which the app's or a tool's own JSON lies, where no key is the protocol's. */
export const DATA_KEY = /^(?:input|arguments|action|metadata|parsed\w*)$/;

/** Anthropic refuses thinking that comes back changed, so it is neither restored nor masked again. */
export function isSigned({ type, signature }: Members): boolean {
  return type === 'redacted_thinking' || (/^(?:thinking|reasoning)/.test(String(type)) && Boolean(signature));
}
