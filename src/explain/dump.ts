// What `dump` prints: the machine's contents as text.

import type { Machine } from '../core/machine';
import { endOf, type Range } from '../core/numbers';
import { fixedAddress } from './format';

export const span = ({ config }: Machine, range: Range) =>
  `[${fixedAddress(config, range.address)} - ${fixedAddress(config, endOf(range) - 1)}]`;
