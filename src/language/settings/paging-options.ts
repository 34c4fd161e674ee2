// The `KEY=VALUE` options of `init vm`, which `whatif` takes too.

import { PAGING_POLICY_NAMES, type PagingRequest, TLB_POLICY_NAMES, withOptions } from '../../core/paging/config';
import { Refusal } from '../../core/refusal';
import { Arguments, choicesOf } from '../arguments';
import type { Variations } from '../command';
import { parseSize } from '../values';
import { squash } from '../words';

export const POLICY_CHOICES = choicesOf(PAGING_POLICY_NAMES);

const choice = <Name extends string>(value: string, what: string, names: readonly Name[]) =>
  new Arguments([value], 0, value).choice(what, choicesOf(names));

type Option = (value: string, what: string) => PagingRequest;

const numeric =
  (field: keyof PagingRequest): Option =>
  (value, what) => ({ [field]: parseSize(value, what) });

export const PAGING_OPTIONS: Readonly<Record<string, Option>> = {
  pages: numeric('pages'),
  frames: numeric('frames'),
  page: numeric('pageSize'),
  tlb: numeric('tlbEntries'),
  'tlb-ways': (value, what) => ({ tlbWays: squash(value) === 'full' ? 'full' : parseSize(value, what) }),
  'tlb-policy': (value) => ({ tlbPolicy: choice(value, 'TLB policy', TLB_POLICY_NAMES) }),
  levels: numeric('levels'),
  entry: numeric('entryBytes'),
  window: numeric('window'),
  tick: numeric('tick'),
};

export const OPTION_OFFERS = Object.keys(PAGING_OPTIONS).map((key) => `${key}=`);

export function readOption(key: string, value: string): PagingRequest {
  if (value === '') throw new Refusal(`${key}= needs a value after it; help init vm lists the options.`);
  return PAGING_OPTIONS[key](value, `value of ${key}=`);
}

function requestOf(key: string, value: string | null): [name: string, PagingRequest] | null {
  if (value === null) {
    const policy = PAGING_POLICY_NAMES.find((name) => squash(name) === squash(key));
    return policy ? ['paging', { policy }] : null;
  }
  if (key === 'paging') return [key, { policy: choice(value || '?', 'paging policy', PAGING_POLICY_NAMES) }];
  const name = Object.keys(PAGING_OPTIONS).find((known) => squash(known) === squash(key));
  return name ? [name, readOption(name, value)] : null;
}

export const PAGING_VARIATIONS: Variations = {
  offers: ['paging=', ...OPTION_OFFERS],
  read(key, value) {
    const [name, request] = requestOf(key, value) ?? [];
    if (!request) return null;
    const text = `${name}=${Object.values(request)[0]}`;
    return {
      part: 'paging',
      text,
      apply(config) {
        if (!config.paging) throw new Refusal(`${text} needs paging, which is off; turn it on with init vm.`);
        return { ...config, paging: withOptions(config.paging, request) };
      },
    };
  },
};
