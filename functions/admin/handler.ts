import { type ApiHandler, createApiHandler } from '../../shared/http/api-handler.ts';
import { runtimeFromEnvironment } from '../../shared/runtime/runtime.ts';
import { consoleRoutes } from './console.ts';

export const handler: ApiHandler = createApiHandler(
  runtimeFromEnvironment(),
  consoleRoutes,
  () => import('./routes.ts'),
);
