import type { Route } from '../../shared/http/route.ts';
import { health } from './health.ts';

export const routes: readonly Route[] = [health];
