import * as z from 'zod';
import { json } from '../../shared/http/reply.ts';
import { defineRoute } from '../../shared/http/route.ts';

export const health = defineRoute({
  operationId: 'getHealth',
  summary: 'Check that the API answers',
  tag: 'Service',
  method: 'GET',
  path: '/health',
  access: 'public',
  responses: () => ({ 200: { description: 'It does.', schema: z.object({ ok: z.literal(true) }) } }),
  handle: async () => json(200, { ok: true }),
});
