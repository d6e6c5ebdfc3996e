import { type ApiHandler, createApiHandler } from '../../shared/http/api-handler.ts';
import { connectKeyring } from '../../shared/runtime/connect-keyring.ts';
import { runtimeFromEnvironment } from '../../shared/runtime/runtime.ts';
import { routes } from './routes.ts';

export const handler: ApiHandler = createApiHandler(runtimeFromEnvironment({ keyring: connectKeyring() }), routes);
