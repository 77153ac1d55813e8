import { links } from '@/components/shared/links';
import { ButtonLink } from '@/components/ui/button';
import { Section } from '@/components/ui/section';

const steps = [
  {
    title: 'Import an API',
    text: 'Drop an OpenAPI file, with or without the rule.yml that you already run.',
    href: links.import(),
  },
  {
    title: 'Grant its endpoints to roles',
    text: 'Every endpoint starts denied. Give a role all of a response, or only some rows and columns.',
  },
  { title: 'Try it', text: 'The simulator shows what any caller would get, and why.' },
  {
    title: 'Publish and export',
    text: 'Review what changes, keep it as a revision, and download the files for your gateway.',
  },
];

export const FirstSteps = () => (
  <Section title="Get started">
    <ol className="card divide-y">
      {steps.map(({ title, text, href }, index) => (
        <li key={title} className="flex items-center gap-3 px-4 py-3">
          <span className="grid size-6 shrink-0 place-items-center rounded-full bg-muted font-medium text-soft text-xs">
            {index + 1}
          </span>
          <div className="flex-1">
            <p className="font-medium">{title}</p>
            <p className="text-soft">{text}</p>
          </div>
          {href && (
            <ButtonLink variant="primary" href={href}>
              Start here
            </ButtonLink>
          )}
        </li>
      ))}
    </ol>
  </Section>
);
