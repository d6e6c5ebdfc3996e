import { type ApiHandler, createApiHandler } from '../../shared/http/api-handler.ts';
import { connectBucket } from '../../shared/runtime/connect-bucket.ts';
import { connectKeyring } from '../../shared/runtime/connect-keyring.ts';
import { runtimeFromEnvironment } from '../../shared/runtime/runtime.ts';
import { messageRoutes } from './messages.ts';
import { sessionRoutes } from './sessions.ts';

const runtime = runtimeFromEnvironment({ keyring: connectKeyring(), bucket: connectBucket });

export const handler: ApiHandler = createApiHandler(
  runtime,
  [...sessionRoutes, ...messageRoutes],
  () => import('./routes.ts'),
);
