// Looks into the hosted page's storage, and fills its disk.
import type { BrowserContext, Page } from '@playwright/test';
import { Driver, expect } from './editor-driver.ts';

/** Resolves once the page's earlier writes have reached the disk: a read queues behind them. */
export function storedKeys(
  page: Page,
  name = 'semisparse-3:/',
  store = 'album',
): Promise<string[]> {
  return page.evaluate(
    async ([name, store]) => {
      const done = (request: IDBRequest) =>
        new Promise<any>((resolve) =>
          request.addEventListener('success', () => resolve(request.result)),
        );
      if (!(await indexedDB.databases()).some((each) => each.name === name)) return [];
      const database = await done(indexedDB.open(name));
      const read = () => done(database.transaction(store).objectStore(store).getAllKeys());
      // A write may wait for another to the same record, and a file for its record's first try.
      await read();
      await read();
      const keys = await read();
      database.close();
      return keys;
    },
    [name, store],
  );
}

export async function reload({ page }: Driver) {
  await expect(page.getByText('Saving to this device')).toBeHidden();
  await storedKeys(page);
  await page.reload();
}

export async function openTab({ page }: Driver) {
  const other = await page.context().newPage();
  await other.goto(page.url());
  return new Driver(other);
}

/** Gives all pages that load from now on a disk that `setFull` can fill. */
export function fitDisk(context: BrowserContext) {
  return context.addInitScript(() => {
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (...parameters) {
      if (!document.cookie.includes('full=true')) return put.apply(this, parameters);
      throw new DOMException('There is no room.', 'QuotaExceededError');
    };
  });
}

export async function setFull(isFull: boolean, ...tabs: Driver[]) {
  for (const { page } of tabs) await storedKeys(page);
  for (const { page } of tabs) await page.evaluate(`document.cookie = 'full=${isFull}'`);
}
