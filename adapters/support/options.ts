import * as z from 'zod';
import { InputError } from '../../src/backend/index.js';

/** An engine's own settings, by name. */
export const parametersSchema = z.record(z.string(), z.union([z.string(), z.number(), z.boolean()])).default({});

/** Validates a factory's options. The message names the option but never repeats its value, which may be a secret. */
export function checkOptions<Schema extends z.ZodType>(
  factory: string,
  schema: Schema,
  options: unknown,
): z.output<Schema> {
  const parsed = schema.safeParse(options);
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  if (issue.code === 'unrecognized_keys') throw new InputError(`${factory}(): unknown option "${issue.keys[0]}"`);
  const subject = issue.path.length > 0 ? `option "${issue.path.join('.')}"` : 'options';
  throw new InputError(`${factory}(): ${subject}: ${issue.message.replace(/^Invalid input: /, '')}`);
}
