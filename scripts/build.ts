import { parseArgs } from 'node:util';
import { build } from './build/index.ts';

await build(parseArgs({ options: { types: { type: 'boolean' } } }).values);
