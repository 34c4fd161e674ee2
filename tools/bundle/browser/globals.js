// The globals of Node that memsim and Ink use.

export { Buffer } from 'buffer';
export { default as process } from './process.js';

const waiting = [];
let channel;

/** A browser holds a chain of timers back by 4 ms each, and by a second in a hidden tab. It does not so with messages. */
export function setImmediate(callback) {
  if (!channel) {
    channel = new MessageChannel();
    channel.port1.onmessage = () => waiting.shift()();
  }
  waiting.push(callback);
  channel.port2.postMessage(null);
}
