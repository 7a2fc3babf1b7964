// Rolls back the writes to IndexedDB. They cannot be redirected to another database, because
// libraries keep the connection that they opened before the stage.

import { overrideProperty, type Undo } from './patch-globals';

/** The records of an object store before the first write. */
interface StoreBackup {
  readonly connection: IDBDatabase;
  readonly storeName: string;
  readonly keys: IDBRequest<IDBValidKey[]>;
  readonly values: IDBRequest<unknown[]>;
}

type Writer = IDBObjectStore | IDBCursor;

function getObjectStore(writer: Writer): IDBObjectStore {
  const source = 'source' in writer ? writer.source : writer;
  return 'objectStore' in source ? source.objectStore : source;
}

/** The transaction runs after those that the stage began, and before those of the next stage. */
function restoreRecords({ storeName, keys, values }: StoreBackup, connection: IDBDatabase): void {
  if (!connection.objectStoreNames.contains(storeName)) return;
  const store = connection.transaction(storeName, 'readwrite').objectStore(storeName);
  // Captured now, because the next stage patches `put` before `clear` succeeds.
  const put = store.put.bind(store);
  store.clear().onsuccess = () => {
    // The first write's transaction was aborted, so there is no backup.
    if (values.error) return store.transaction.abort();
    values.result.forEach((value, index) =>
      put(value, store.keyPath === null ? keys.result[index] : undefined),
    );
  };
}

function restoreStore(backup: StoreBackup): void {
  try {
    restoreRecords(backup, backup.connection);
  } catch {
    // The app has closed its connection. If it has also deleted the database, none is created.
    const request = indexedDB.open(backup.connection.name);
    request.onupgradeneeded = () => request.transaction!.abort();
    request.onerror = (event) => event.preventDefault();
    request.onsuccess = () => {
      restoreRecords(backup, request.result);
      request.result.close();
    };
  }
}

/** Backs up each object store before a write while `isIsolated()`. The undo restores them. */
export function patchIndexedDb(isIsolated: () => boolean): Undo[] {
  if (typeof IDBObjectStore === 'undefined' || typeof IDBCursor === 'undefined') return [];
  const backups = new Map<string, StoreBackup>();

  function backUpStore(store: IDBObjectStore): void {
    const { db: connection, mode } = store.transaction;
    const id = JSON.stringify([connection.name, store.name]);
    // What an upgrade writes belongs to the schema, and is not written again.
    if (mode !== 'readwrite' || backups.has(id) || !isIsolated()) return;
    const [keys, values] = [store.getAllKeys(), store.getAll()];
    values.onerror = () => backups.delete(id);
    backups.set(id, { connection, storeName: store.name, keys, values });
  }

  function patchWrite(prototype: Writer, name: string): Undo {
    const original = Reflect.get(prototype, name) as (...args: unknown[]) => unknown;
    function writeWithBackup(this: Writer, ...args: unknown[]): unknown {
      backUpStore(getObjectStore(this));
      return original.apply(this, args);
    }
    return overrideProperty(prototype, name, () => writeWithBackup);
  }

  return [
    ...['add', 'put', 'delete', 'clear'].map((name) => patchWrite(IDBObjectStore.prototype, name)),
    ...['update', 'delete'].map((name) => patchWrite(IDBCursor.prototype, name)),
    () => backups.forEach(restoreStore),
  ];
}
