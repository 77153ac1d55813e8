import { tasksFor } from '@/components/shared/shell/navigation';
import { canSee, useCapabilities } from '@/components/shared/use-capabilities';
import { listed } from '@/components/shared/words';
import { Callout } from '@/components/ui/callout';
import { Link } from '@/components/ui/link';
import { Section } from '@/components/ui/section';
import { pages } from '@/lib/contracts/pages';

/** The tasks that the user can do and, if they do not decide access, who does. */
export function TaskLauncher() {
  const capabilities = useCapabilities();
  const { roles } = capabilities.user;
  const named = roles.length > 1 ? roles.filter((role) => role !== 'user') : roles;
  return (
    <Section title={`What you can do as ${listed(named)}`}>
      <ul aria-label="Tasks" className="grid grid-cols-[repeat(auto-fill,minmax(14rem,1fr))] gap-2">
        {tasksFor(capabilities).map(({ icon: Icon, title, text, href }) => (
          <li key={href} className="grid">
            <Link
              href={href}
              className="card flex items-center gap-3 px-3 py-2 transition-colors hover:border-line-strong hover:bg-subtle"
            >
              <Icon className="size-4 text-accent-text" />
              <span className="min-w-0">
                <span className="block font-medium">{title}</span>
                <span className="block text-faint text-xs">{text}</span>
              </span>
            </Link>
          </li>
        ))}
      </ul>
      {!canSee(capabilities, pages.access) && (
        <Callout title="Access is decided by the access-admin role">
          Grants, filters, rules, the simulator and publishing need it, and no other role of a host includes it.{' '}
          {capabilities.demo
            ? 'To try them, switch to an access admin from the menu at the foot of the sidebar.'
            : 'Ask someone who holds it to grant your endpoints.'}
        </Callout>
      )}
    </Section>
  );
}
