import { type ApiHandler, createApiHandler } from '../../shared/http/api-handler.ts';
import { connectKeyring } from '../../shared/runtime/connect-keyring.ts';
import { runtimeFromEnvironment } from '../../shared/runtime/runtime.ts';
import { sessionRoutes } from './session-routes.ts';

const runtime = runtimeFromEnvironment({ keyring: connectKeyring() });

export const handler: ApiHandler = createApiHandler(runtime, sessionRoutes, () => import('./routes.ts'));
