import { Boxes, KeyRound, Upload } from 'lucide-react';
import { links } from '@/components/shared/links';
import { useCapabilities } from '@/components/shared/use-capabilities';
import { listed } from '@/components/shared/words';
import { Callout } from '@/components/ui/callout';
import { Section } from '@/components/ui/section';
import { pages } from '@/lib/contracts/pages';
import { LinkCards } from './link-cards';

/** For a user who does not decide access: what they can do, and who does the rest. */
export function YourRole() {
  const { user, demo, hostName, pages: scopes } = useCapabilities();
  const ownOnly = scopes.some(({ pageId, readScope }) => pageId === pages.apis.pageId && readScope === 'owned');
  const cards = [
    {
      icon: Boxes,
      title: ownOnly ? 'Look after your APIs' : 'Look after every API',
      text: ownOnly
        ? 'Keep the APIs that you or your position own, and their endpoints.'
        : `Keep the APIs of ${hostName}, and their endpoints.`,
      href: links.apis,
    },
    {
      icon: Upload,
      title: 'Import a specification',
      text: 'Add or update an API’s endpoints, ready to be granted.',
      href: links.import(),
    },
    { icon: KeyRound, title: 'Make a token', text: 'Do the same from a script or a pipeline.', href: links.tokens },
  ];
  return (
    <Section title={`What you can do as ${listed(user.roles)}`}>
      <LinkCards cards={cards} />
      <Callout title="Access is decided by the access-admin role">
        Grants, filters, rules, the simulator and publishing need it, and no other role of a host includes it.{' '}
        {demo
          ? 'To try them, switch to an access admin from the menu at the foot of the sidebar.'
          : 'Ask someone who holds it to grant your endpoints.'}
      </Callout>
    </Section>
  );
}
