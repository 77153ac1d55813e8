import type { ComboboxOption } from '@/components/ui/combobox';
import { splitKey } from '@/lib/policy/endpoint/key';
import { EndpointKey } from './endpoint-key';

/** An endpoint as a choice, found by its method, its path or its summary. */
export function endpointOption(key: string, summary?: string): ComboboxOption {
  const { method, path } = splitKey(key);
  const label = `${method.toUpperCase()} ${path}`.trim();
  return { value: key, label, hint: summary, content: <EndpointKey endpoint={key} /> };
}

const collator = new Intl.Collator('en');

/** Orders choices by path, so that a collection comes before what lies under it. */
export const byPath = (a: ComboboxOption, b: ComboboxOption) =>
  collator.compare(splitKey(a.value).path, splitKey(b.value).path);
