import type { ReactNode } from 'react';
import { Logo } from '@/components/shared/shell/logo';
import { useHydrated } from './use-hydrated';

export function AuthCard({
  title,
  description,
  children,
}: {
  title: string;
  description: string;
  children: ReactNode;
}) {
  const hydrated = useHydrated();
  return (
    <main className="mx-auto grid min-h-dvh max-w-md grid-cols-1 content-center gap-5 px-4 py-6">
      <div className="grid justify-items-center gap-1 text-center">
        <Logo size={40} />
        <h1 className="mt-2 font-semibold text-xl tracking-tight">{title}</h1>
        <p className="text-balance text-soft">{description}</p>
      </div>
      <fieldset disabled={!hydrated} className="card grid min-w-0 grid-cols-1 gap-4 p-5 shadow-xs">
        {children}
      </fieldset>
    </main>
  );
}

export function AuthForm({ onSubmit, children }: { onSubmit: () => void; children: ReactNode }) {
  return (
    <form
      noValidate
      className="grid grid-cols-1 gap-4"
      onSubmit={(event) => {
        event.preventDefault();
        onSubmit();
      }}
    >
      {children}
    </form>
  );
}
