import { parentPort, workerData } from 'node:worker_threads';
import { extractTypes } from './extract';
import type { ExtractionRequest } from './request';

parentPort?.postMessage(await extractTypes(workerData as ExtractionRequest));
