#!/usr/bin/env node
import { runCommand } from './run-command';

process.exitCode = await runCommand(process.argv.slice(2), process.cwd(), console);
