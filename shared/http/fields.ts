import Big from 'big.js';
import * as z from 'zod';
import { ExactNumber, isJsonObject, type Json, type JsonObject, jsonBytes } from '../json/exact-json.ts';

/** May be left out or null: Dart and Kotlin write null for an absent field. */
export function optional<Schema extends z.ZodType>(
  schema: Schema,
): z.ZodType<z.output<Schema> | undefined> & z.ZodOptional {
  return schema
    .nullable()
    .transform((value) => value ?? undefined)
    .optional();
}

/** Refuses unknown fields, so that a misspelt one is not lost. The error lists ours and does not quote theirs. */
export function closedObject<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  const known = Object.keys(shape).join(', ');
  return z.strictObject(shape, {
    error: (issue) =>
      issue.code === 'unrecognized_keys' ? `has an unknown field; the fields are ${known}` : undefined,
  }) as z.ZodObject<Shape, z.core.$strict>;
}

/** User data, passed through untouched: zod's own object types would drop a key such as `__proto__`. */
export const anyJson = z.custom<Json>((value) => value !== undefined, 'is required');

export const jsonObject = z.custom<JsonObject>(isJsonObject, 'must be a JSON object').meta({ type: 'object' });

/** The schema of each dictionary's values, which the OpenAPI document cannot see through the transform. */
export const dictionaryValues = new WeakMap<object, z.ZodType>();

/** An object whose keys the user chooses. Unlike `z.record`, it keeps every key and names none in an error. */
export function dictionary<Value extends z.ZodType>(value: Value): z.ZodType<Map<string, z.output<Value>>> {
  const schema = jsonObject.transform((object, context) => {
    const entries = new Map<string, z.output<Value>>();
    for (const [index, [key, member]] of Object.entries(object).entries()) {
      const result = value.safeParse(member);
      if (result.success) entries.set(key, result.data);
      else context.addIssue({ code: 'custom', message: `entry ${index + 1}: ${result.error.issues[0]?.message}` });
    }
    return entries;
  });
  dictionaryValues.set(schema, value);
  return schema;
}

/** A check that answers 413 when the value's JSON is larger than `kibibytes`. */
export function atMostKiB(kibibytes: number, subject: string): z.core.$ZodCheck<unknown> {
  return z.refine((value) => value === undefined || jsonBytes(value) <= kibibytes * 1024, {
    message: `is larger than the limit of ${kibibytes} KiB ${subject}`,
    params: { tooLarge: true },
  });
}

export const UUID_PATTERN = /^[0-9a-fA-F]{8}(?:-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}$/;

/** Swift writes UUIDs in upper case. */
export const uuid = z.string().regex(UUID_PATTERN, 'must be a UUID').toLowerCase().meta({ format: 'uuid' });

/** An id that the client chose. It is compared exactly, unless it is a UUID. */
export const clientId = z
  .union([z.string().min(1).max(200), z.int().transform(String)], 'must be a string of 1 to 200 characters')
  .transform((id) => (UUID_PATTERN.test(id) ? id.toLowerCase() : id))
  .meta({ type: 'string', maxLength: 200 });

const TIMESTAMP = /^(\d{4}-\d\d-\d\d)[Tt ](\d\d:\d\d(?::\d\d)?)(?:[.,](\d+))? ?(?:[Zz]|([+-]\d\d)(?::?(\d\d))?)?$/;

function parseTimestamp(text: string): number {
  const [, day = '', time = '', fraction = '', hours = '+00', minutes = '00'] = TIMESTAMP.exec(text) ?? [];
  if (!isCalendarDay(day)) return Number.NaN;
  const seconds = time.length === 5 ? `${time}:00` : time;
  return Date.parse(`${day}T${seconds}.${fraction.padEnd(3, '0').slice(0, 3)}${hours}:${minutes}`);
}

function isCalendarDay(text: string): boolean {
  // Date.parse reads 30 February as 2 March.
  return /^\d{4}-\d\d-\d\d$/.test(text) && new Date(text).toJSON()?.startsWith(text) === true;
}

const YEAR_5138_IN_SECONDS = 1e11;
const YEAR_10000 = Date.UTC(10_000, 0);
const TIMESTAMP_ERROR = 'must be an ISO 8601 time such as 2030-01-31T09:30:00Z, or epoch seconds or milliseconds';

/** A time with any offset or fraction (UTC if it has none), as epoch milliseconds. */
export const timestamp = z
  .union([z.string().max(64), z.number()], TIMESTAMP_ERROR)
  .transform((value) => {
    if (typeof value === 'string') return parseTimestamp(value.trim());
    return Math.round(value < YEAR_5138_IN_SECONDS ? value * 1000 : value);
  })
  .refine((time) => time >= 0 && time < YEAR_10000, TIMESTAMP_ERROR)
  .meta({ type: 'string', format: 'date-time' });

export const day = z.string().refine(isCalendarDay, 'must be a day such as 2030-01-31').meta({ format: 'date' });

const DECIMAL_ERROR = 'must be a decimal from 0 to 1000000000, such as "0.0025"';
const DECIMAL = /^(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d{1,3})?$/;
// With nine digits before the point, sums stay within DynamoDB's 38.
const DECIMAL_PLACES = 22;

/** Money, from a string or a JSON number, as a plain decimal string. */
export const decimal = z
  .preprocess(
    (value) => (value instanceof ExactNumber ? value.literal : value),
    z.union([z.string().max(100), z.number()], DECIMAL_ERROR),
  )
  .transform((value) => String(value).trim())
  .refine((text) => DECIMAL.test(text) && new Big(text).lte(1e9), { message: DECIMAL_ERROR, abort: true })
  .transform((text) => new Big(text).round(DECIMAL_PLACES).toFixed())
  .meta({ type: 'string', description: 'An exact decimal, such as "0.0025".' });

/** A BCP 47 tag. Android and Flutter write `zh_CN`. */
export const language = z
  .string()
  .regex(/^[A-Za-z]{2,3}(?:[-_][A-Za-z0-9]{1,8}){0,6}$/, 'must be a language tag such as en or zh-Hant');

export const count = z.int().min(0).max(1e12);
