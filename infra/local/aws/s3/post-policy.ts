import * as z from 'zod';
import { AwsError } from '../aws-error.ts';
import { ALGORITHM, isTextSigned } from '../signature.ts';
import { accessDenied, signatureMismatch } from './authentication.ts';

/** A form's fields, by their names in lower case. */
export type Fields = ReadonlyMap<string, string>;

export interface SizeRange {
  min: number;
  max: number;
}

const MAX_OBJECT_BYTES = 5 * 1024 ** 3;
const NEEDS_NO_CONDITION = /^(policy|x-amz-signature|x-ignore-.*)$/;

const byteCount = z.union([z.int().min(0), z.string().regex(/^\d+$/).transform(Number)]);
const policySchema = z.object({
  expiration: z.iso.datetime(),
  conditions: z.array(
    z.union([
      z.tuple([z.literal('content-length-range'), byteCount, byteCount]),
      z.tuple([
        z
          .string()
          .toLowerCase()
          .pipe(z.enum(['eq', 'starts-with'])),
        z.string().startsWith('$'),
        z.string(),
      ]),
      z
        .record(z.string(), z.string())
        .transform((match) => Object.entries(match))
        .pipe(z.tuple([z.tuple([z.string(), z.string()])]))
        .transform(([[name, value]]) => ['eq', `$${name}`, value] as const),
    ]),
  ),
});

/** Refuses a form that its signed policy does not allow. Returns the sizes that the file may have. */
export function enforcePolicy(fields: Fields, bucket: string, now: number): SizeRange {
  const policy = parsePolicy(signedPolicyOf(fields));
  if (now > Date.parse(policy.expiration)) throw violation('Policy expired.');

  const values = new Map([...fields, ['bucket', bucket]]);
  const uncovered = new Set([...values.keys()].filter((name) => !NEEDS_NO_CONDITION.test(name)));
  const range = { min: 0, max: MAX_OBJECT_BYTES };
  for (const condition of policy.conditions) {
    if (condition[0] === 'content-length-range') {
      range.min = Math.max(range.min, condition[1]);
      range.max = Math.min(range.max, condition[2]);
      continue;
    }
    const [operator, variable, expected] = condition;
    const name = variable.slice(1).toLowerCase();
    if (!matches(operator, name, values.get(name) ?? '', expected)) {
      throw violation(`Policy Condition failed: ${JSON.stringify(condition)}`);
    }
    uncovered.delete(name);
  }
  if (uncovered.size > 0) throw violation(`Extra input fields: ${[...uncovered].join(', ')}`);
  return range;
}

export function requiredField(fields: Fields, name: string): string {
  const value = fields.get(name);
  if (value) return value;
  throw new AwsError('InvalidArgument', `Bucket POST must contain a field named '${name}', before the file.`);
}

function signedPolicyOf(fields: Fields): string {
  if (!fields.has('policy') && !fields.has('x-amz-signature')) throw accessDenied('Access Denied');
  const policy = requiredField(fields, 'policy');
  requiredField(fields, 'x-amz-date');
  if (requiredField(fields, 'x-amz-algorithm') !== ALGORITHM) {
    throw new AwsError('InvalidArgument', `Only ${ALGORITHM} is supported.`);
  }
  const credential = requiredField(fields, 'x-amz-credential');
  if (!isTextSigned(policy, credential, 's3', requiredField(fields, 'x-amz-signature'))) throw signatureMismatch();
  return policy;
}

function parsePolicy(encoded: string): z.output<typeof policySchema> {
  try {
    return policySchema.parse(JSON.parse(Buffer.from(encoded, 'base64').toString()));
  } catch {
    throw new AwsError('InvalidPolicyDocument', 'Invalid Policy: it needs an expiration and well-formed conditions.');
  }
}

function matches(operator: 'eq' | 'starts-with', name: string, value: string, expected: string): boolean {
  if (operator === 'eq') return value === expected;
  // S3 reads a content type with commas as a list, and holds each member to the condition.
  const members = name === 'content-type' ? value.split(',').map((member) => member.trim()) : [value];
  return members.every((member) => member.startsWith(expected));
}

function violation(reason: string): AwsError {
  return accessDenied(`Invalid according to Policy: ${reason}`);
}
