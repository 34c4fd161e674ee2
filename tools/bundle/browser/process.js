// Ink and its libraries look at the process as they load. A page has no streams, signals or environment.

const nothing = () => {};

export const cwd = () => '/';
export const env = {};

export default { cwd, env, platform: 'browser', on: nothing, once: nothing, off: nothing };
