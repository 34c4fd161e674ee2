import { checkPaging, type PagingConfig } from './config';

/** Address translation's share of a machine's configuration. */
export interface TranslationConfig {
  readonly paging: PagingConfig | null;
}

export const TRANSLATION_DEFAULTS: TranslationConfig = { paging: null };

export function checkTranslation({ paging }: TranslationConfig): void {
  if (paging) checkPaging(paging);
}
