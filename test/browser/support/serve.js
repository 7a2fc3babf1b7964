import { createServer } from 'node:http';
import sirv from 'sirv';

// Serves a static build on this machine alone: node serve.js <directory> <port>
const [directory, port] = process.argv.slice(2);

// Without `dev` the list of files is read once, and goes stale when the directory is built again.
createServer(sirv(directory, { dev: true })).listen(Number(port), '127.0.0.1');
