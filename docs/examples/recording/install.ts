import { installDevtools } from 'recoil-stage/devtools';

installDevtools();
