import { Upload } from 'lucide-react';
import { IfCan } from '@/components/shared/if-can';
import { links } from '@/components/shared/links';
import { ButtonLink } from '@/components/ui/button';
import { Link } from '@/components/ui/link';
import { importAccess } from '@/lib/contracts/access/document';
import { accessItems } from '@/lib/contracts/access/items';
import { templates } from './templates';

const steps = [
  { title: '1. Roles grant', text: 'A role holds permissions such as tools.execute.', href: links.accessTab('roles') },
  {
    title: '2. Policies add and take away',
    text: 'An allow grants when its conditions hold. A deny always wins.',
    href: links.newAccessPolicy(),
  },
  {
    title: '3. Test, then publish',
    text: 'Whatever nothing grants is denied. Callers see only what is published.',
    href: links.tester(),
  },
];

/** What resource policy is, and the ways to begin. */
export function FirstPolicy() {
  return (
    <div className="mx-auto grid max-w-4xl grid-cols-1 gap-6 px-6 py-8">
      <div className="grid justify-items-center gap-1 text-center">
        <h2 className="font-semibold text-base">No policies yet</h2>
        <p className="max-w-xl text-balance text-soft">
          Resource policy answers one question for your services: may this subject do this action on this resource? For
          example, may this user execute the deploy tool?
        </p>
      </div>
      <ol className="grid gap-4 md:grid-cols-3">
        {steps.map(({ title, text, href }) => (
          <li key={title} className="px-3">
            <Link href={href} className="link font-medium">
              {title}
            </Link>
            <p className="text-soft">{text}</p>
          </li>
        ))}
      </ol>
      <IfCan call={accessItems.policy.create}>
        <ul aria-label="Starting points" className="grid gap-4 md:grid-cols-3">
          {templates.map(({ id, title, text, icon: Icon }) => (
            <li key={id}>
              <Link
                href={links.newAccessPolicy({ template: id })}
                className="card block h-full p-3 hover:border-accent"
              >
                <span className="flex items-center gap-2 font-medium">
                  <Icon className="text-accent-text" />
                  {title}
                </span>
                <span className="text-soft">{text}</span>
              </Link>
            </li>
          ))}
        </ul>
      </IfCan>
      <IfCan call={importAccess}>
        <ButtonLink icon={Upload} href={links.accessTab('import')} className="justify-self-center">
          Import a policies.yaml
        </ButtonLink>
      </IfCan>
    </div>
  );
}
