export { NotFoundPage as default } from '@/components/shared/failure-pages';
