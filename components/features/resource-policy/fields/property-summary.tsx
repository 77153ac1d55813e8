import { numeral } from '@/components/shared/words';
import type { Property } from '@/lib/policy/resource/types';
import { valueText } from './values';

const MOST = 8;

export const PropertySummary = ({ properties, prefix = '' }: { properties: readonly Property[]; prefix?: string }) => (
  <span className="flex flex-wrap gap-x-4 text-xs leading-5">
    {properties.slice(0, MOST).map(({ name, json }) => (
      <span key={name} className="max-w-full truncate">
        <code className="text-faint">{prefix + name}</code> {valueText(json)}
      </span>
    ))}
    {properties.length > MOST && <span className="text-faint">and {numeral(properties.length - MOST)} more</span>}
  </span>
);
