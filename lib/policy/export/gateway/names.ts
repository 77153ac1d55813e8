import { nameProblem } from '@/lib/policy/document/names';
import { dimensionKey } from '@/lib/policy/document/spelling';
import { grantDimensions, type Holder } from '@/lib/policy/document/types';
import { dimensionsOf, type Endpoint, passesNobody, runs } from './endpoints';
import { pathTo } from './filters';
import type { Gap } from './gaps';

const misnamed = (holder: Holder, gateway: string, effect: string): Gap => ({
  code: 'export-name',
  message: `${gateway} cannot match the ${holder.dimension} "${holder.name}", so the exported policy ${effect}.`,
  advice: `Rename it. ${nameProblem(holder)}`,
  holders: [holder],
});

/** The endpoint's grants, less those to a name that a gateway would cut in two. */
export function closeNames(endpoint: Endpoint, gateway: string, gaps: Gap[]): Endpoint['grants'] {
  const checked = endpoint.access.filter((rule) => !passesNobody(rule, endpoint)).flatMap(dimensionsOf);
  const grants = { ...endpoint.grants };
  for (const dimension of grantDimensions) {
    const grant = grants[dimension];
    const bad = new Set(grant?.names.filter((name) => nameProblem({ dimension, name })));
    if (!grant || bad.size === 0) continue;
    // Attributes are all required, so leaving one out would let more callers in.
    grants[dimension] = {
      ...grant,
      names: dimension === 'attribute' ? [] : grant.names.filter((name) => !bad.has(name)),
    };
    for (const name of bad) {
      const gap = misnamed({ dimension, name }, gateway, 'leaves out its grants');
      gaps.push({
        ...gap,
        endpoint,
        path: ['permission', dimensionKey(dimension)],
        onlyIfShown: !checked.includes(dimension) && !endpoint.access.some((rule) => rule.expression !== 'true'),
      });
    }
  }
  return grants;
}

/** A filter for such a name would apply to nobody, which leaves open what it hides. */
export function misnamedFilter(endpoint: Endpoint, gateway: string, effect: string): Gap | undefined {
  const byRow = runs(endpoint, 'rows') ? endpoint.rows?.find(nameProblem) : undefined;
  const holder = byRow ?? (runs(endpoint, 'columns') ? endpoint.columns?.find(nameProblem) : undefined);
  return holder && { ...misnamed(holder, gateway, effect), path: pathTo(byRow ? 'row' : 'col', holder) };
}
