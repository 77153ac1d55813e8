'use client';

export { ErrorPage as default } from '@/components/shared/failure-pages';
