import { button, settled } from './support.ts';

export const VIEWS = ['Overview', 'Usage', 'Errors', 'Snapshots', 'Lifecycle', 'Operations', 'Prices'];

export async function signIn(page, url: string, role = 'an admin') {
  await page.goto(url);
  await button(page, 'Sign in').click();
  await button(page, `Continue as ${role}`).click();
  await button(page, 'Sign out').waitFor();
  await settled(page);
  return page;
}

export async function show(page, view: string) {
  await page.getByRole('navigation').getByRole('link', { name: view }).click();
  await page.getByRole('heading', { name: view, level: 1 }).waitFor();
  await settled(page);
}
