import { runtimeFromEnvironment } from '../../shared/runtime/runtime.ts';
import type { CleanupEvent } from './schedules.ts';

const runtime = runtimeFromEnvironment();

export async function handler({ schedule }: CleanupEvent): Promise<void> {
  runtime.log.info('Schedule fired', { schedule });
}
