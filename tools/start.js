// `npm start`: runs memsim in the folder that npm was called from.

import './prepare.js';

process.chdir(process.env.INIT_CWD ?? '.');
await import('../dist/memsim.js');
