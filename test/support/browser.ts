/** Headless Chromium, started once for a test file. Close it with `afterAll(closeBrowser)`. */
import { type Browser, chromium } from 'playwright-core';
import { expect, onTestFinished, type TestContext } from 'vitest';
import { needProgram } from './needs.ts';

let browser: Promise<Browser> | undefined;

export const closeBrowser = async () => (await browser)?.close();

/** The test fails if the page logs an error or asks for anything outside its own folder. */
export async function openPage(context: TestContext, url: string, width = 1280) {
  const executablePath = needProgram(context, 'chromium', 'chromium-browser', 'google-chrome');
  browser ??= chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
  const page = await (await browser).newPage({ viewport: { width, height: 800 } });
  page.setDefaultTimeout(100_000);
  const faults: string[] = [];
  const own = [new URL('.', url).href, 'blob:', 'data:'];
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('request', (request) => {
    if (!own.some((start) => request.url().startsWith(start))) faults.push(request.url());
  });
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  return page;
}
