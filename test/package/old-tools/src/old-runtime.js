// Node's own HTTP modules use these features while they load.
require('node:http');
require('node:https');
void globalThis.Response;

// What older Hermes and some Workers lack.
delete globalThis.WeakRef;
delete globalThis.FinalizationRegistry;
delete globalThis.structuredClone;
delete Object.hasOwn;
delete String.prototype.at;
delete String.prototype.replaceAll;
for (const name of ['at', 'findLast', 'findLastIndex', 'toSorted', 'toReversed', 'with']) {
  delete Array.prototype[name];
}
