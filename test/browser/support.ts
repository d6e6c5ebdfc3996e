import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import axe from 'axe-core';
import { type Browser, type BrowserContextOptions, chromium, type Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome'];
const OFFLINE = ['--disable-background-networking', '--disable-component-update', '--disable-quic', '--disable-sync'];

export const PHONE = { viewport: { width: 375, height: 740 } };

function findBrowser() {
  const candidates = process.env.PATH.split(delimiter).flatMap((folder) => NAMES.map((name) => join(folder, name)));
  const found = process.env.CHROMIUM ?? candidates.find(existsSync);
  if (!found) throw new Error(`None of ${NAMES.join(', ')} is on PATH. Install one, or set CHROMIUM to its path.`);
  return found;
}

/** A browser for one file. A test fails if a page throws, logs an error that it did not expect, or leaves loopback. */
export function useBrowser() {
  let browser: Browser;
  let complaints: string[] = [];
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: findBrowser(), args: OFFLINE });
  });
  afterEach(async () => {
    await Promise.all(browser.contexts().map((context) => context.close()));
    const seen = complaints;
    complaints = [];
    expect(seen).toEqual([]);
  });
  afterAll(() => browser.close());

  return async function newTab({ expected, ...options }: BrowserContextOptions & { expected?: RegExp } = {}) {
    const context = await browser.newContext({ viewport: { width: 1280, height: 880 }, ...options });
    context.setDefaultTimeout(60_000);
    context.on('weberror', (failure) => complaints.push(failure.error().message));
    context.on('console', (message) => {
      if (message.type() === 'error' && !expected?.test(message.text())) complaints.push(message.text());
    });
    context.on('request', (request) => {
      if (!/^(?:blob:)?http:\/\/127\.0\.0\.1:/.test(request.url())) complaints.push(`Asked for ${request.url()}`);
    });
    return context.newPage();
  };
}

export const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });
export const region = (page: Page, name: string) => page.getByRole('region', { name, exact: true });

export async function settled(page: Page) {
  await page.locator('h1').waitFor({ state: 'attached' });
  await expect.poll(() => page.locator('[aria-busy=true]').count()).toBe(0);
}

/** No serious axe finding and no sideways scrolling. With SCREENSHOTS set to a folder, it also saves the page there. */
export async function expectUsable(page: Page, name: string) {
  await settled(page);
  await page.evaluate('Promise.all(document.getAnimations().map(({ finished }) => finished))');
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate('axe.run()');
  const serious = violations.filter(({ impact }) => ['serious', 'critical'].includes(impact));
  expect(
    serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
    name,
  ).toEqual([]);
  expect(await page.evaluate('document.documentElement.scrollWidth - innerWidth'), name).toBeLessThanOrEqual(0);
  if (process.env.SCREENSHOTS)
    await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}.png`), fullPage: true });
}
