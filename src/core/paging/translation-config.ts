import { checkPaging, type PagingConfig } from './config';
import { checkSegments, type SegmentsConfig } from './segments-config';

/** Address translation's share of a machine's configuration. At most one of the two is on. */
export interface TranslationConfig {
  readonly paging: PagingConfig | null;
  readonly segments: SegmentsConfig | null;
}

export const TRANSLATION_DEFAULTS: TranslationConfig = { paging: null, segments: null };

export function checkTranslation({ paging, segments }: TranslationConfig): void {
  if (paging) checkPaging(paging);
  if (segments) checkSegments(segments);
}

/** Null when addresses are not translated. */
export function physicalSize({ paging, segments }: TranslationConfig): number | null {
  return paging ? paging.frames * paging.pageSize : (segments?.physical ?? null);
}
