// How translation takes on a configuration that keeps contents and counters.

import type { Machine } from '../machine';

export function translationFollows({ pager, config }: Machine): void {
  if (config.paging) pager?.follow(config.paging);
}
