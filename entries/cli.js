#!/usr/bin/env node
// The build writes the first file. Without a build, its name is the error message.
import '../dist/if-missing--reinstall-from-the-tarball-or-without-ignore-scripts.js';
import '../dist/cli.js';
