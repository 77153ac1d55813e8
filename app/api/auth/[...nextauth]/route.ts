import type { NextRequest } from 'next/server';
import NextAuth from 'next-auth';
import { runningPortal } from '@/lib/server/running';

const handle = async (request: NextRequest, context: { params: Promise<{ nextauth: string[] }> }) =>
  runningPortal().sso.answer(request, (await context.params).nextauth, (options) =>
    NextAuth(request, context, options),
  );

export { handle as GET, handle as POST };
