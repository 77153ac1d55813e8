import { FileDown, FlaskConical, ListFilter, Upload } from 'lucide-react';
import { links } from '@/components/shared/links';
import { Section } from '@/components/ui/section';
import type { ApiRow } from '@/lib/contracts/api';
import type { VersionRef } from '@/lib/contracts/fields';
import { type LinkCard, LinkCards } from './link-cards';
import { LiveExample } from './live-example';
import { SampleCalls } from './sample-calls';

const accounts = { apiId: 'accounts', apiVersion: '1.0.0' };
const offers = { apiId: 'offers', apiVersion: '1.0.0' };

const stops: (LinkCard & { needs?: VersionRef })[] = [
  {
    needs: accounts,
    icon: FlaskConical,
    title: 'See what a teller gets',
    text: 'List accounts as a teller, and see why rows are dropped.',
    href: links.simulator({
      ...accounts,
      endpoint: '/v1/accounts@get',
      holders: [{ dimension: 'role', name: 'teller' }],
    }),
  },
  {
    needs: offers,
    icon: ListFilter,
    title: 'Narrow a filter',
    text: 'Change the offers that a viewer sees, beside a live preview.',
    href: links.grid({ ...offers, endpoint: '/offers@get', holder: { dimension: 'role', name: 'offer-viewer' } }),
  },
  {
    icon: Upload,
    title: 'Import your own API',
    text: 'Drop an OpenAPI file, or a rule.yml that you already run.',
    href: links.import(),
  },
  {
    needs: offers,
    icon: FileDown,
    title: 'Export rule.yml',
    text: 'Get the files for your gateway, checked for any difference.',
    href: links.export(offers),
  },
];

/** A stop is left out where its API is absent: in the other host, or once it has been deleted. */
export function DemoTour({ apis }: { apis: readonly ApiRow[] }) {
  const has = ({ apiId, apiVersion }: VersionRef) =>
    apis.some((api) => api.apiId === apiId && api.versions.some((version) => version.apiVersion === apiVersion));
  return (
    <>
      <Section title="Things to try">
        <LinkCards cards={stops.filter(({ needs }) => !needs || has(needs))} />
      </Section>
      {has(offers) && <SampleCalls />}
      {has(offers) && <LiveExample {...offers} endpoint="/offers@get" />}
    </>
  );
}
