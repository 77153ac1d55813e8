import type { LivePolicy } from '@/lib/enforce/types';
import { type CompileSource, compilePolicy } from '@/lib/policy/compile';
import { readDocument } from '@/lib/policy/document/read';
import { fillPlaceholders } from '@/lib/policy/formats/placeholders';
import { activate, hashOf } from './activate';
import { createHolder } from './holder';

/** A policy that never changes, from what `compilePolicy` takes. Like it, this throws a `PolicyError` for a bad one. */
export function fixedPolicy(source: CompileSource): LivePolicy {
  const policy = compilePolicy(source);
  const { document } = readDocument(fillPlaceholders({ config: source.config, rules: source.rules }).source);
  const holder = createHolder();
  holder.swap(activate({ document, digest: hashOf(source) }, policy));
  return {
    ready: Promise.resolve(),
    current: holder.current,
    status: () => ({ source: 'fixed', ...holder.facts() }),
    record() {},
    async close() {},
  };
}
