import type * as z from 'zod';
import { authSettings } from '../auth/settings.ts';
import { consentSettings } from '../consent/settings.ts';
import { formatPath } from '../http/validate.ts';
import { limitSettings } from '../limits/settings.ts';
import { snapshotSettings } from '../snapshots/settings.ts';
import { analyticsSettings } from '../usage/settings.ts';
import { retentionSettings } from './retention.ts';
import { closedSettings, section, wholeNumber } from './section.ts';
import { stackSettings } from './stack.ts';

export const MAX_ATTACHMENT_BYTES = 25 * 1024 * 1024;

/** What the construct takes as properties and the local service as its config file. */
export const settingsSchema = closedSettings({
  auth: authSettings,
  retention: retentionSettings,
  snapshot: snapshotSettings,
  consent: consentSettings,
  limits: limitSettings,
  attachments: section({
    maxBytes: wholeNumber(1, MAX_ATTACHMENT_BYTES, MAX_ATTACHMENT_BYTES),
    uploadSeconds: wholeNumber(30, 3600, 300),
    downloadSeconds: wholeNumber(30, 3600, 300),
  }),
  sessionBackupDays: wholeNumber(1, 35, 7),
  ...analyticsSettings,
  ...stackSettings,
});

export type SettingsInput = z.input<typeof settingsSchema>;

export type Settings = z.output<typeof settingsSchema>;

export class SettingsError extends Error {
  override readonly name = 'SettingsError';
}

/** Fills in the defaults, or throws an error that names each wrong key and what is allowed there. */
export function parseSettings(input: unknown): Settings {
  const result = settingsSchema.safeParse(input);
  if (result.success) return result.data;
  const lines = result.error.issues.map(({ path, message }) => `  ${formatPath(path) || 'settings'}: ${message}`);
  throw new SettingsError(`Invalid Lethe settings:\n${lines.join('\n')}`);
}
