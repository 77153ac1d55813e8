-- CreateSchema
CREATE SCHEMA IF NOT EXISTS "public";

-- CreateEnum
CREATE TYPE "RuleLogic" AS ENUM ('any', 'all');

-- CreateEnum
CREATE TYPE "ToolsListMode" AS ENUM ('none', 'permission', 'cel');

-- CreateEnum
CREATE TYPE "RuleFallback" AS ENUM ('hidden', 'visible');

-- CreateEnum
CREATE TYPE "EndpointOrigin" AS ENUM ('spec', 'policy', 'manual');

-- CreateEnum
CREATE TYPE "RuleProfile" AS ENUM ('strict', 'standard');

-- CreateEnum
CREATE TYPE "ColumnMode" AS ENUM ('keep', 'remove');

-- CreateTable
CREATE TABLE "AccessPermission" (
    "hostId" UUID NOT NULL,
    "itemId" UUID NOT NULL,
    "key" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "description" TEXT NOT NULL,
    "resourceType" TEXT NOT NULL,
    "action" TEXT NOT NULL,
    "system" BOOLEAN NOT NULL,
    "active" BOOLEAN NOT NULL,
    "createdBy" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,
    "aggregateVersion" INTEGER NOT NULL,

    CONSTRAINT "AccessPermission_pkey" PRIMARY KEY ("hostId","itemId")
);

-- CreateTable
CREATE TABLE "AccessRole" (
    "hostId" UUID NOT NULL,
    "kind" TEXT NOT NULL DEFAULT 'role',
    "name" TEXT NOT NULL,
    "scope" TEXT NOT NULL,
    "permissions" TEXT[],

    CONSTRAINT "AccessRole_pkey" PRIMARY KEY ("hostId","kind","name")
);

-- CreateTable
CREATE TABLE "AccessPolicy" (
    "hostId" UUID NOT NULL,
    "itemId" UUID NOT NULL,
    "key" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "description" TEXT NOT NULL,
    "effect" TEXT NOT NULL,
    "priority" INTEGER NOT NULL,
    "active" BOOLEAN NOT NULL,
    "conditions" TEXT[],
    "actions" TEXT[],
    "resourceTypes" TEXT[],
    "message" TEXT NOT NULL,
    "timezone" TEXT NOT NULL,
    "properties" TEXT NOT NULL,
    "engine" TEXT,
    "createdBy" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,
    "aggregateVersion" INTEGER NOT NULL,

    CONSTRAINT "AccessPolicy_pkey" PRIMARY KEY ("hostId","itemId")
);

-- CreateTable
CREATE TABLE "ResourceRule" (
    "hostId" UUID NOT NULL,
    "itemId" UUID NOT NULL,
    "key" TEXT NOT NULL,
    "resourceType" TEXT NOT NULL,
    "resourceId" TEXT,
    "policy" TEXT,
    "allowedRoles" TEXT,
    "deniedUsers" TEXT[],
    "active" BOOLEAN NOT NULL,
    "createdBy" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,
    "aggregateVersion" INTEGER NOT NULL,

    CONSTRAINT "ResourceRule_pkey" PRIMARY KEY ("hostId","itemId")
);

-- CreateTable
CREATE TABLE "DirectoryEntry" (
    "hostId" UUID NOT NULL,
    "itemId" UUID NOT NULL,
    "side" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "type" TEXT NOT NULL,
    "id" TEXT NOT NULL,
    "properties" TEXT NOT NULL,
    "createdBy" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL,
    "aggregateVersion" INTEGER NOT NULL,

    CONSTRAINT "DirectoryEntry_pkey" PRIMARY KEY ("hostId","itemId")
);

-- CreateTable
CREATE TABLE "Setting" (
    "name" TEXT NOT NULL,
    "value" TEXT NOT NULL,

    CONSTRAINT "Setting_pkey" PRIMARY KEY ("name")
);

-- CreateTable
CREATE TABLE "Host" (
    "hostId" UUID NOT NULL,
    "hostName" TEXT NOT NULL,
    "hostDesc" TEXT NOT NULL DEFAULT '',
    "stamp" TEXT NOT NULL DEFAULT '',
    "catalogDigest" TEXT NOT NULL DEFAULT '',
    "aggregateVersion" INTEGER NOT NULL DEFAULT 1,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Host_pkey" PRIMARY KEY ("hostId")
);

-- CreateTable
CREATE TABLE "User" (
    "userId" UUID NOT NULL,
    "email" TEXT NOT NULL,
    "passwordHash" TEXT,
    "isAdmin" BOOLEAN NOT NULL DEFAULT false,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "User_pkey" PRIMARY KEY ("userId")
);

-- CreateTable
CREATE TABLE "HostUser" (
    "hostId" UUID NOT NULL,
    "userId" UUID NOT NULL,
    "portalRoles" TEXT[],
    "locked" BOOLEAN NOT NULL DEFAULT false,
    "aggregateVersion" INTEGER NOT NULL DEFAULT 1,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "HostUser_pkey" PRIMARY KEY ("hostId","userId")
);

-- CreateTable
CREATE TABLE "Token" (
    "hostId" UUID NOT NULL,
    "tokenId" UUID NOT NULL,
    "userId" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "hash" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "expiresAt" TIMESTAMPTZ(3),
    "lastUsedAt" TIMESTAMPTZ(3),
    "parentId" UUID,

    CONSTRAINT "Token_pkey" PRIMARY KEY ("hostId","tokenId")
);

-- CreateTable
CREATE TABLE "Invitation" (
    "hostId" UUID NOT NULL,
    "invitationId" UUID NOT NULL,
    "email" TEXT NOT NULL,
    "hash" TEXT NOT NULL,
    "portalRoles" TEXT[],
    "memberships" JSONB NOT NULL,
    "makerId" UUID NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Invitation_pkey" PRIMARY KEY ("hostId","invitationId")
);

-- CreateTable
CREATE TABLE "PasswordReset" (
    "userId" UUID NOT NULL,
    "hash" TEXT NOT NULL,
    "makerId" UUID NOT NULL,
    "hostId" UUID NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "PasswordReset_pkey" PRIMARY KEY ("userId")
);

-- CreateTable
CREATE TABLE "Session" (
    "sessionId" UUID NOT NULL,
    "userId" UUID NOT NULL,
    "hostId" UUID,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Session_pkey" PRIMARY KEY ("sessionId")
);

-- CreateTable
CREATE TABLE "Attempt" (
    "key" TEXT NOT NULL,
    "count" INTEGER NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Attempt_pkey" PRIMARY KEY ("key")
);

-- CreateTable
CREATE TABLE "AuditEvent" (
    "hostId" UUID NOT NULL,
    "eventId" BIGSERIAL NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "actorId" UUID NOT NULL,
    "actorEmail" TEXT NOT NULL,
    "serviceId" TEXT NOT NULL,
    "entity" TEXT NOT NULL,
    "entityId" TEXT NOT NULL,
    "action" TEXT NOT NULL,
    "entityName" TEXT NOT NULL,
    "summary" TEXT NOT NULL,
    "large" BOOLEAN NOT NULL,
    "emails" TEXT NOT NULL,
    "before" TEXT,
    "after" TEXT,

    CONSTRAINT "AuditEvent_pkey" PRIMARY KEY ("hostId","eventId")
);

-- CreateTable
CREATE TABLE "Decision" (
    "hostId" UUID NOT NULL,
    "decisionId" UUID NOT NULL,
    "revision" INTEGER,
    "allowed" BOOLEAN NOT NULL,
    "kind" TEXT NOT NULL,
    "apiId" TEXT NOT NULL,
    "apiVersion" TEXT NOT NULL,
    "caller" TEXT NOT NULL,
    "target" TEXT NOT NULL,
    "resourceId" TEXT NOT NULL,
    "code" TEXT NOT NULL,
    "reason" TEXT NOT NULL,
    "source" TEXT NOT NULL,
    "correlationId" TEXT NOT NULL,
    "matchingPolicies" TEXT NOT NULL,
    "omitted" TEXT NOT NULL,
    "question" TEXT NOT NULL,

    CONSTRAINT "Decision_pkey" PRIMARY KEY ("hostId","decisionId")
);

-- CreateTable
CREATE TABLE "DecisionCount" (
    "hostId" UUID NOT NULL,
    "minutes" INTEGER NOT NULL,
    "start" INTEGER NOT NULL,
    "apiId" TEXT NOT NULL,
    "allowed" INTEGER NOT NULL,
    "denied" INTEGER NOT NULL,

    CONSTRAINT "DecisionCount_pkey" PRIMARY KEY ("hostId","minutes","start","apiId")
);

-- CreateTable
CREATE TABLE "DecisionName" (
    "hostId" UUID NOT NULL,
    "field" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "lastHour" INTEGER NOT NULL,

    CONSTRAINT "DecisionName_pkey" PRIMARY KEY ("hostId","field","name")
);

-- CreateTable
CREATE TABLE "GrantUse" (
    "hostId" UUID NOT NULL,
    "apiId" TEXT NOT NULL,
    "apiVersion" TEXT NOT NULL,
    "endpoint" TEXT NOT NULL,
    "dimension" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "lastUsedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "GrantUse_pkey" PRIMARY KEY ("hostId","apiId","apiVersion","endpoint","dimension","name")
);

-- CreateTable
CREATE TABLE "DecisionSetting" (
    "hostId" UUID NOT NULL,
    "enabled" BOOLEAN NOT NULL,
    "retentionDays" INTEGER NOT NULL,
    "claims" TEXT[],
    "withheldClaims" TEXT[],
    "aggregateVersion" INTEGER NOT NULL,

    CONSTRAINT "DecisionSetting_pkey" PRIMARY KEY ("hostId")
);

-- CreateTable
CREATE TABLE "Engine" (
    "engineId" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "url" TEXT NOT NULL,
    "description" TEXT NOT NULL,
    "secret" TEXT,
    "timeoutMs" INTEGER NOT NULL,
    "aggregateVersion" INTEGER NOT NULL DEFAULT 1,

    CONSTRAINT "Engine_pkey" PRIMARY KEY ("engineId")
);

-- CreateTable
CREATE TABLE "ServiceToken" (
    "hostId" UUID NOT NULL,
    "tokenId" UUID NOT NULL,
    "appId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "hash" TEXT NOT NULL,
    "apiIds" TEXT[],
    "uses" TEXT[],
    "createdBy" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "expiresAt" TIMESTAMPTZ(3),
    "lastUsedAt" TIMESTAMPTZ(3),

    CONSTRAINT "ServiceToken_pkey" PRIMARY KEY ("hostId","tokenId")
);

-- CreateTable
CREATE TABLE "InstanceReport" (
    "hostId" UUID NOT NULL,
    "instanceId" UUID NOT NULL,
    "apiId" TEXT NOT NULL,
    "apiVersion" TEXT NOT NULL,
    "revision" INTEGER,
    "stopped" BOOLEAN NOT NULL,
    "facts" TEXT NOT NULL,
    "seenAt" TIMESTAMPTZ(3) NOT NULL,
    "reporter" TEXT NOT NULL,
    "registered" BOOLEAN NOT NULL,

    CONSTRAINT "InstanceReport_pkey" PRIMARY KEY ("hostId","instanceId","apiId","apiVersion")
);

-- CreateTable
CREATE TABLE "TemporaryGrant" (
    "hostId" UUID NOT NULL,
    "grantId" UUID NOT NULL,
    "userId" UUID NOT NULL,
    "kind" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "resourceType" TEXT NOT NULL,
    "resourceId" TEXT NOT NULL,
    "reason" TEXT NOT NULL,
    "startTs" TIMESTAMPTZ(3) NOT NULL,
    "endTs" TIMESTAMPTZ(3) NOT NULL,
    "origin" TEXT NOT NULL,
    "authorId" UUID NOT NULL,
    "authorEmail" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "status" TEXT NOT NULL,
    "backerId" UUID,
    "backedBy" TEXT,
    "approvedBy" TEXT,
    "closedBy" TEXT,
    "closedAt" TIMESTAMPTZ(3),
    "closingNote" TEXT NOT NULL DEFAULT '',

    CONSTRAINT "TemporaryGrant_pkey" PRIMARY KEY ("hostId","grantId")
);

-- CreateTable
CREATE TABLE "ApiVersion" (
    "hostId" UUID NOT NULL,
    "apiId" TEXT NOT NULL,
    "apiVersion" TEXT NOT NULL,
    "basePath" TEXT NOT NULL DEFAULT '',
    "declaredBasePath" TEXT,
    "shapes" TEXT NOT NULL DEFAULT '[]',
    "hasPolicyFile" BOOLEAN NOT NULL DEFAULT false,
    "enabled" BOOLEAN NOT NULL,
    "accessRuleLogic" "RuleLogic" NOT NULL,
    "defaultDeny" BOOLEAN NOT NULL,
    "defaultInclude" BOOLEAN NOT NULL,
    "skipPathPrefixes" TEXT[],
    "toolsListMode" "ToolsListMode" NOT NULL,
    "unknownRuleFallback" "RuleFallback" NOT NULL,
    "maxCelEvaluations" INTEGER NOT NULL,
    "logFullCelContext" BOOLEAN NOT NULL,
    "aggregateVersion" INTEGER NOT NULL DEFAULT 1,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "ApiVersion_pkey" PRIMARY KEY ("hostId","apiId","apiVersion")
);

-- CreateTable
CREATE TABLE "ClaimMapping" (
    "hostId" UUID NOT NULL,
    "apiId" TEXT NOT NULL,
    "apiVersion" TEXT NOT NULL,
    "dimension" TEXT NOT NULL,
    "claims" TEXT[],

    CONSTRAINT "ClaimMapping_pkey" PRIMARY KEY ("hostId","apiId","apiVersion","dimension")
);

-- CreateTable
CREATE TABLE "Endpoint" (
    "hostId" UUID NOT NULL,
    "endpointId" UUID NOT NULL,
    "apiId" TEXT NOT NULL,
    "apiVersion" TEXT NOT NULL,
    "endpoint" TEXT NOT NULL,
    "httpMethod" TEXT NOT NULL,
    "endpointPath" TEXT NOT NULL,
    "endpointDesc" TEXT NOT NULL,
    "operationId" TEXT NOT NULL,
    "tags" TEXT[],
    "deprecated" BOOLEAN NOT NULL,
    "operationType" TEXT NOT NULL,
    "handler" TEXT NOT NULL,
    "skipAuth" BOOLEAN NOT NULL,
    "scopes" TEXT[],
    "entity" TEXT NOT NULL,
    "portalRoles" TEXT[],
    "requestShape" TEXT,
    "responseShape" TEXT,
    "specPolicy" TEXT,
    "origin" "EndpointOrigin" NOT NULL,
    "retired" BOOLEAN NOT NULL,
    "listed" BOOLEAN NOT NULL,
    "textGrants" TEXT[],
    "listGrants" TEXT[],
    "hasRowBlock" BOOLEAN NOT NULL,
    "hasColBlock" BOOLEAN NOT NULL,
    "rowsAt" TEXT,
    "otherKeys" TEXT,
    "visibility" TEXT,
    "everyRowColumn" TEXT,
    "stamp" TEXT NOT NULL,
    "aggregateVersion" INTEGER NOT NULL,

    CONSTRAINT "Endpoint_pkey" PRIMARY KEY ("hostId","endpointId")
);

-- CreateTable
CREATE TABLE "Rule" (
    "hostId" UUID NOT NULL,
    "ruleId" TEXT NOT NULL,
    "ruleName" TEXT NOT NULL,
    "ruleType" TEXT NOT NULL,
    "ruleDesc" TEXT NOT NULL,
    "version" TEXT NOT NULL,
    "common" BOOLEAN NOT NULL,
    "profile" "RuleProfile" NOT NULL,
    "expression" TEXT NOT NULL,
    "aggregateVersion" INTEGER NOT NULL DEFAULT 1,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Rule_pkey" PRIMARY KEY ("hostId","ruleId")
);

-- CreateTable
CREATE TABLE "RuleAction" (
    "hostId" UUID NOT NULL,
    "ruleId" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "kind" TEXT NOT NULL,
    "rowExpression" TEXT,

    CONSTRAINT "RuleAction_pkey" PRIMARY KEY ("hostId","ruleId","position")
);

-- CreateTable
CREATE TABLE "EndpointRule" (
    "hostId" UUID NOT NULL,
    "endpointId" UUID NOT NULL,
    "phase" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "ruleId" TEXT NOT NULL,

    CONSTRAINT "EndpointRule_pkey" PRIMARY KEY ("hostId","endpointId","phase","position")
);

-- CreateTable
CREATE TABLE "Permission" (
    "hostId" UUID NOT NULL,
    "endpointId" UUID NOT NULL,
    "kind" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "suffix" TEXT NOT NULL,
    "position" INTEGER NOT NULL,

    CONSTRAINT "Permission_pkey" PRIMARY KEY ("hostId","endpointId","kind","name","suffix")
);

-- CreateTable
CREATE TABLE "RowFilter" (
    "hostId" UUID NOT NULL,
    "endpointId" UUID NOT NULL,
    "kind" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "suffix" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "colName" TEXT NOT NULL,
    "operator" TEXT NOT NULL,
    "colValue" TEXT,
    "colValues" TEXT[],

    CONSTRAINT "RowFilter_pkey" PRIMARY KEY ("hostId","endpointId","kind","name","suffix","position")
);

-- CreateTable
CREATE TABLE "ColFilter" (
    "hostId" UUID NOT NULL,
    "endpointId" UUID NOT NULL,
    "kind" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "suffix" TEXT NOT NULL,
    "mode" "ColumnMode" NOT NULL,
    "columns" TEXT[],

    CONSTRAINT "ColFilter_pkey" PRIMARY KEY ("hostId","endpointId","kind","name","suffix")
);

-- CreateTable
CREATE TABLE "Revision" (
    "hostId" UUID NOT NULL,
    "revision" INTEGER NOT NULL,
    "digest" TEXT NOT NULL,
    "content" TEXT NOT NULL,
    "source" TEXT NOT NULL,
    "approvedBy" TEXT,
    "overrideReason" TEXT,
    "message" TEXT NOT NULL,
    "authorEmail" TEXT NOT NULL,
    "rollbackOf" INTEGER,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Revision_pkey" PRIMARY KEY ("hostId","revision")
);

-- CreateTable
CREATE TABLE "HandlerDescription" (
    "hostId" UUID NOT NULL,
    "endpointId" UUID NOT NULL,
    "description" TEXT NOT NULL,

    CONSTRAINT "HandlerDescription_pkey" PRIMARY KEY ("hostId","endpointId")
);

-- CreateTable
CREATE TABLE "Principal" (
    "hostId" UUID NOT NULL,
    "kind" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "description" TEXT NOT NULL DEFAULT '',
    "aggregateVersion" INTEGER NOT NULL DEFAULT 1,

    CONSTRAINT "Principal_pkey" PRIMARY KEY ("hostId","kind","name")
);

-- CreateTable
CREATE TABLE "Member" (
    "hostId" UUID NOT NULL,
    "kind" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "userId" UUID NOT NULL,
    "value" TEXT NOT NULL DEFAULT '',
    "direct" BOOLEAN NOT NULL DEFAULT true,
    "providers" TEXT[] DEFAULT ARRAY[]::TEXT[],
    "startTs" TIMESTAMPTZ(3),
    "endTs" TIMESTAMPTZ(3),

    CONSTRAINT "Member_pkey" PRIMARY KEY ("hostId","kind","name","userId")
);

-- CreateTable
CREATE TABLE "PrincipalParent" (
    "hostId" UUID NOT NULL,
    "kind" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "parentName" TEXT NOT NULL,

    CONSTRAINT "PrincipalParent_pkey" PRIMARY KEY ("hostId","kind","name","parentName")
);

-- CreateTable
CREATE TABLE "PositionClosure" (
    "hostId" UUID NOT NULL,
    "kind" TEXT NOT NULL DEFAULT 'position',
    "ancestorName" TEXT NOT NULL,
    "descendantName" TEXT NOT NULL,

    CONSTRAINT "PositionClosure_pkey" PRIMARY KEY ("hostId","kind","ancestorName","descendantName")
);

-- CreateTable
CREATE TABLE "Api" (
    "hostId" UUID NOT NULL,
    "apiId" TEXT NOT NULL,
    "apiName" TEXT NOT NULL,
    "apiDesc" TEXT NOT NULL DEFAULT '',
    "ownerUserId" UUID,
    "ownerPositionId" TEXT,
    "ownerKind" TEXT NOT NULL DEFAULT 'position',
    "aggregateVersion" INTEGER NOT NULL DEFAULT 1,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Api_pkey" PRIMARY KEY ("hostId","apiId")
);

-- CreateTable
CREATE TABLE "App" (
    "hostId" UUID NOT NULL,
    "appId" TEXT NOT NULL,
    "appName" TEXT NOT NULL,
    "appDesc" TEXT NOT NULL DEFAULT '',
    "ownerUserId" UUID,
    "ownerPositionId" TEXT,
    "ownerKind" TEXT NOT NULL DEFAULT 'position',
    "aggregateVersion" INTEGER NOT NULL DEFAULT 1,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "App_pkey" PRIMARY KEY ("hostId","appId")
);

-- CreateTable
CREATE TABLE "Instance" (
    "hostId" UUID NOT NULL,
    "instanceId" UUID NOT NULL,
    "instanceName" TEXT NOT NULL,
    "serviceId" TEXT NOT NULL DEFAULT '',
    "productVersionId" TEXT NOT NULL DEFAULT '',
    "environment" TEXT NOT NULL DEFAULT '',
    "envTag" TEXT NOT NULL DEFAULT '',
    "instanceDesc" TEXT NOT NULL DEFAULT '',
    "ownerUserId" UUID,
    "ownerPositionId" TEXT,
    "ownerKind" TEXT NOT NULL DEFAULT 'position',
    "aggregateVersion" INTEGER NOT NULL DEFAULT 1,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Instance_pkey" PRIMARY KEY ("hostId","instanceId")
);

-- CreateTable
CREATE TABLE "Workflow" (
    "hostId" UUID NOT NULL,
    "wfDefId" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "namespace" TEXT NOT NULL DEFAULT '',
    "version" TEXT NOT NULL DEFAULT '',
    "definition" TEXT NOT NULL,
    "ownerUserId" UUID,
    "ownerPositionId" TEXT,
    "ownerKind" TEXT NOT NULL DEFAULT 'position',
    "aggregateVersion" INTEGER NOT NULL DEFAULT 1,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Workflow_pkey" PRIMARY KEY ("hostId","wfDefId")
);

-- CreateTable
CREATE TABLE "Schema" (
    "hostId" UUID NOT NULL,
    "schemaId" TEXT NOT NULL,
    "schemaName" TEXT NOT NULL,
    "schemaVersion" TEXT NOT NULL DEFAULT '',
    "schemaType" TEXT NOT NULL DEFAULT '',
    "specVersion" TEXT NOT NULL DEFAULT '',
    "schemaSource" TEXT NOT NULL DEFAULT '',
    "schemaBody" TEXT NOT NULL,
    "ownerUserId" UUID,
    "ownerPositionId" TEXT,
    "ownerKind" TEXT NOT NULL DEFAULT 'position',
    "aggregateVersion" INTEGER NOT NULL DEFAULT 1,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Schema_pkey" PRIMARY KEY ("hostId","schemaId")
);

-- CreateTable
CREATE TABLE "Schedule" (
    "hostId" UUID NOT NULL,
    "scheduleId" UUID NOT NULL,
    "scheduleName" TEXT NOT NULL,
    "frequencyTime" INTEGER NOT NULL,
    "frequencyUnit" TEXT NOT NULL,
    "startTs" TIMESTAMPTZ(3),
    "eventTopic" TEXT NOT NULL DEFAULT '',
    "eventType" TEXT NOT NULL DEFAULT '',
    "eventData" TEXT NOT NULL DEFAULT '',
    "ownerUserId" UUID,
    "ownerPositionId" TEXT,
    "ownerKind" TEXT NOT NULL DEFAULT 'position',
    "aggregateVersion" INTEGER NOT NULL DEFAULT 1,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Schedule_pkey" PRIMARY KEY ("hostId","scheduleId")
);

-- CreateTable
CREATE TABLE "Deployment" (
    "hostId" UUID NOT NULL,
    "deploymentId" UUID NOT NULL,
    "deploymentInstanceId" UUID NOT NULL,
    "revision" INTEGER NOT NULL,
    "deploymentType" TEXT NOT NULL DEFAULT '',
    "deploymentStatus" TEXT NOT NULL DEFAULT '',
    "scheduleTs" TIMESTAMPTZ(3),
    "pinned" BOOLEAN NOT NULL DEFAULT false,
    "aggregateVersion" INTEGER NOT NULL DEFAULT 1,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Deployment_pkey" PRIMARY KEY ("hostId","deploymentId")
);

-- CreateTable
CREATE TABLE "Platform" (
    "platformId" UUID NOT NULL,
    "platformName" TEXT NOT NULL,
    "platformVersion" TEXT NOT NULL DEFAULT '',
    "clientType" TEXT NOT NULL DEFAULT '',
    "clientUrl" TEXT NOT NULL DEFAULT '',
    "handlerClass" TEXT NOT NULL DEFAULT '',
    "credentials" TEXT NOT NULL DEFAULT '',
    "aggregateVersion" INTEGER NOT NULL DEFAULT 1,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Platform_pkey" PRIMARY KEY ("platformId")
);

-- CreateTable
CREATE TABLE "DraftEdit" (
    "hostId" UUID NOT NULL,
    "part" TEXT NOT NULL,
    "authorEmail" TEXT NOT NULL,
    "editedAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "DraftEdit_pkey" PRIMARY KEY ("hostId","part","authorEmail")
);

-- CreateTable
CREATE TABLE "ApprovalRule" (
    "hostId" UUID NOT NULL,

    CONSTRAINT "ApprovalRule_pkey" PRIMARY KEY ("hostId")
);

-- CreateTable
CREATE TABLE "Approval" (
    "hostId" UUID NOT NULL,
    "subject" TEXT NOT NULL,
    "approvalId" UUID NOT NULL,
    "message" TEXT NOT NULL,
    "overrideReason" TEXT NOT NULL,
    "digest" TEXT NOT NULL,
    "since" INTEGER NOT NULL,
    "rollbackOf" INTEGER,
    "edited" BOOLEAN NOT NULL DEFAULT false,
    "requesterId" UUID NOT NULL,
    "requestedBy" TEXT NOT NULL,
    "requestedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "approverId" UUID,
    "approvedBy" TEXT,

    CONSTRAINT "Approval_pkey" PRIMARY KEY ("hostId","subject")
);

-- CreateTable
CREATE TABLE "PolicyTest" (
    "hostId" UUID NOT NULL,
    "testId" UUID NOT NULL,
    "apiId" TEXT,
    "apiVersion" TEXT,
    "name" TEXT NOT NULL,
    "question" TEXT NOT NULL,
    "expect" TEXT NOT NULL,
    "authorEmail" TEXT NOT NULL,
    "aggregateVersion" INTEGER NOT NULL DEFAULT 1,
    "updatedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "PolicyTest_pkey" PRIMARY KEY ("hostId","testId")
);

-- CreateTable
CREATE TABLE "OidcProvider" (
    "providerId" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "issuer" TEXT NOT NULL,
    "clientId" TEXT NOT NULL,
    "clientSecret" TEXT NOT NULL,
    "scopes" TEXT NOT NULL,
    "groupsClaim" TEXT NOT NULL,
    "aggregateVersion" INTEGER NOT NULL DEFAULT 1,

    CONSTRAINT "OidcProvider_pkey" PRIMARY KEY ("providerId")
);

-- CreateTable
CREATE TABLE "Identity" (
    "providerId" TEXT NOT NULL,
    "subject" TEXT NOT NULL,
    "userId" UUID NOT NULL,
    "label" TEXT NOT NULL,
    "groups" TEXT[],
    "heardAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Identity_pkey" PRIMARY KEY ("providerId","subject")
);

-- CreateTable
CREATE TABLE "SsoMapping" (
    "hostId" UUID NOT NULL,
    "providerId" TEXT NOT NULL,
    "providerGroup" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "name" TEXT NOT NULL,

    CONSTRAINT "SsoMapping_pkey" PRIMARY KEY ("hostId","providerId","providerGroup","kind","name")
);

-- CreateIndex
CREATE INDEX "AccessPermission_hostId_key_idx" ON "AccessPermission"("hostId", "key");

-- CreateIndex
CREATE INDEX "AccessPolicy_hostId_key_idx" ON "AccessPolicy"("hostId", "key");

-- CreateIndex
CREATE INDEX "ResourceRule_hostId_key_idx" ON "ResourceRule"("hostId", "key");

-- CreateIndex
CREATE INDEX "DirectoryEntry_hostId_side_key_idx" ON "DirectoryEntry"("hostId", "side", "key");

-- CreateIndex
CREATE UNIQUE INDEX "User_email_key" ON "User"("email");

-- CreateIndex
CREATE INDEX "HostUser_userId_idx" ON "HostUser"("userId");

-- CreateIndex
CREATE UNIQUE INDEX "Token_hash_key" ON "Token"("hash");

-- CreateIndex
CREATE INDEX "Token_hostId_parentId_idx" ON "Token"("hostId", "parentId");

-- CreateIndex
CREATE INDEX "Token_hostId_userId_idx" ON "Token"("hostId", "userId");

-- CreateIndex
CREATE UNIQUE INDEX "Invitation_hash_key" ON "Invitation"("hash");

-- CreateIndex
CREATE INDEX "Invitation_makerId_idx" ON "Invitation"("makerId");

-- CreateIndex
CREATE UNIQUE INDEX "Invitation_hostId_email_makerId_key" ON "Invitation"("hostId", "email", "makerId");

-- CreateIndex
CREATE UNIQUE INDEX "PasswordReset_hash_key" ON "PasswordReset"("hash");

-- CreateIndex
CREATE INDEX "Session_userId_idx" ON "Session"("userId");

-- CreateIndex
CREATE INDEX "Session_expiresAt_idx" ON "Session"("expiresAt");

-- CreateIndex
CREATE INDEX "Attempt_expiresAt_idx" ON "Attempt"("expiresAt");

-- CreateIndex
CREATE INDEX "AuditEvent_hostId_actorEmail_eventId_idx" ON "AuditEvent"("hostId", "actorEmail", "eventId");

-- CreateIndex
CREATE INDEX "AuditEvent_hostId_entity_eventId_idx" ON "AuditEvent"("hostId", "entity", "eventId");

-- CreateIndex
CREATE INDEX "AuditEvent_hostId_createdAt_idx" ON "AuditEvent"("hostId", "createdAt");

-- CreateIndex
CREATE INDEX "Decision_hostId_caller_decisionId_allowed_idx" ON "Decision"("hostId", "caller", "decisionId", "allowed");

-- CreateIndex
CREATE INDEX "Decision_hostId_target_decisionId_allowed_idx" ON "Decision"("hostId", "target", "decisionId", "allowed");

-- CreateIndex
CREATE INDEX "Decision_hostId_apiId_decisionId_idx" ON "Decision"("hostId", "apiId", "decisionId");

-- CreateIndex
CREATE UNIQUE INDEX "ServiceToken_hash_key" ON "ServiceToken"("hash");

-- CreateIndex
CREATE INDEX "ServiceToken_hostId_appId_idx" ON "ServiceToken"("hostId", "appId");

-- CreateIndex
CREATE INDEX "InstanceReport_hostId_reporter_idx" ON "InstanceReport"("hostId", "reporter");

-- CreateIndex
CREATE INDEX "TemporaryGrant_hostId_status_endTs_idx" ON "TemporaryGrant"("hostId", "status", "endTs");

-- CreateIndex
CREATE INDEX "TemporaryGrant_hostId_userId_endTs_idx" ON "TemporaryGrant"("hostId", "userId", "endTs");

-- CreateIndex
CREATE UNIQUE INDEX "Endpoint_hostId_apiId_apiVersion_endpoint_key" ON "Endpoint"("hostId", "apiId", "apiVersion", "endpoint");

-- CreateIndex
CREATE INDEX "EndpointRule_hostId_ruleId_idx" ON "EndpointRule"("hostId", "ruleId");

-- CreateIndex
CREATE INDEX "Permission_hostId_kind_name_idx" ON "Permission"("hostId", "kind", "name");

-- CreateIndex
CREATE INDEX "RowFilter_hostId_kind_name_idx" ON "RowFilter"("hostId", "kind", "name");

-- CreateIndex
CREATE INDEX "ColFilter_hostId_kind_name_idx" ON "ColFilter"("hostId", "kind", "name");

-- CreateIndex
CREATE INDEX "Member_hostId_userId_idx" ON "Member"("hostId", "userId");

-- CreateIndex
CREATE INDEX "PrincipalParent_hostId_kind_parentName_idx" ON "PrincipalParent"("hostId", "kind", "parentName");

-- CreateIndex
CREATE INDEX "PositionClosure_hostId_kind_descendantName_idx" ON "PositionClosure"("hostId", "kind", "descendantName");

-- CreateIndex
CREATE INDEX "Api_hostId_ownerUserId_apiId_idx" ON "Api"("hostId", "ownerUserId", "apiId");

-- CreateIndex
CREATE INDEX "Api_hostId_ownerPositionId_apiId_ownerUserId_idx" ON "Api"("hostId", "ownerPositionId", "apiId", "ownerUserId");

-- CreateIndex
CREATE INDEX "App_hostId_ownerUserId_appId_idx" ON "App"("hostId", "ownerUserId", "appId");

-- CreateIndex
CREATE INDEX "App_hostId_ownerPositionId_appId_ownerUserId_idx" ON "App"("hostId", "ownerPositionId", "appId", "ownerUserId");

-- CreateIndex
CREATE INDEX "Instance_hostId_ownerUserId_instanceName_idx" ON "Instance"("hostId", "ownerUserId", "instanceName");

-- CreateIndex
CREATE INDEX "Instance_hostId_ownerPositionId_instanceName_ownerUserId_idx" ON "Instance"("hostId", "ownerPositionId", "instanceName", "ownerUserId");

-- CreateIndex
CREATE UNIQUE INDEX "Instance_hostId_instanceName_key" ON "Instance"("hostId", "instanceName");

-- CreateIndex
CREATE INDEX "Workflow_hostId_ownerUserId_name_namespace_version_idx" ON "Workflow"("hostId", "ownerUserId", "name", "namespace", "version");

-- CreateIndex
CREATE INDEX "Workflow_hostId_ownerPositionId_name_namespace_version_owne_idx" ON "Workflow"("hostId", "ownerPositionId", "name", "namespace", "version", "ownerUserId");

-- CreateIndex
CREATE UNIQUE INDEX "Workflow_hostId_name_namespace_version_key" ON "Workflow"("hostId", "name", "namespace", "version");

-- CreateIndex
CREATE INDEX "Schema_hostId_ownerUserId_schemaId_idx" ON "Schema"("hostId", "ownerUserId", "schemaId");

-- CreateIndex
CREATE INDEX "Schema_hostId_ownerPositionId_schemaId_ownerUserId_idx" ON "Schema"("hostId", "ownerPositionId", "schemaId", "ownerUserId");

-- CreateIndex
CREATE INDEX "Schedule_hostId_scheduleName_scheduleId_idx" ON "Schedule"("hostId", "scheduleName", "scheduleId");

-- CreateIndex
CREATE INDEX "Schedule_hostId_ownerUserId_scheduleName_scheduleId_idx" ON "Schedule"("hostId", "ownerUserId", "scheduleName", "scheduleId");

-- CreateIndex
CREATE INDEX "Schedule_hostId_ownerPositionId_scheduleName_scheduleId_own_idx" ON "Schedule"("hostId", "ownerPositionId", "scheduleName", "scheduleId", "ownerUserId");

-- CreateIndex
CREATE INDEX "Deployment_hostId_deploymentInstanceId_idx" ON "Deployment"("hostId", "deploymentInstanceId");

-- CreateIndex
CREATE INDEX "Deployment_hostId_updatedAt_deploymentId_idx" ON "Deployment"("hostId", "updatedAt", "deploymentId");

-- CreateIndex
CREATE INDEX "PolicyTest_hostId_apiId_apiVersion_name_idx" ON "PolicyTest"("hostId", "apiId", "apiVersion", "name");

-- CreateIndex
CREATE UNIQUE INDEX "Identity_userId_providerId_key" ON "Identity"("userId", "providerId");

-- CreateIndex
CREATE INDEX "SsoMapping_providerId_idx" ON "SsoMapping"("providerId");

-- AddForeignKey
ALTER TABLE "AccessPermission" ADD CONSTRAINT "AccessPermission_hostId_fkey" FOREIGN KEY ("hostId") REFERENCES "Host"("hostId") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "AccessRole" ADD CONSTRAINT "AccessRole_hostId_kind_name_fkey" FOREIGN KEY ("hostId", "kind", "name") REFERENCES "Principal"("hostId", "kind", "name") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "AccessPolicy" ADD CONSTRAINT "AccessPolicy_hostId_fkey" FOREIGN KEY ("hostId") REFERENCES "Host"("hostId") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ResourceRule" ADD CONSTRAINT "ResourceRule_hostId_fkey" FOREIGN KEY ("hostId") REFERENCES "Host"("hostId") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "DirectoryEntry" ADD CONSTRAINT "DirectoryEntry_hostId_fkey" FOREIGN KEY ("hostId") REFERENCES "Host"("hostId") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "HostUser" ADD CONSTRAINT "HostUser_hostId_fkey" FOREIGN KEY ("hostId") REFERENCES "Host"("hostId") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "HostUser" ADD CONSTRAINT "HostUser_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("userId") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Token" ADD CONSTRAINT "Token_hostId_parentId_fkey" FOREIGN KEY ("hostId", "parentId") REFERENCES "Token"("hostId", "tokenId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Token" ADD CONSTRAINT "Token_hostId_userId_fkey" FOREIGN KEY ("hostId", "userId") REFERENCES "HostUser"("hostId", "userId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Invitation" ADD CONSTRAINT "Invitation_hostId_fkey" FOREIGN KEY ("hostId") REFERENCES "Host"("hostId") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Invitation" ADD CONSTRAINT "Invitation_makerId_fkey" FOREIGN KEY ("makerId") REFERENCES "User"("userId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "PasswordReset" ADD CONSTRAINT "PasswordReset_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("userId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "PasswordReset" ADD CONSTRAINT "PasswordReset_makerId_fkey" FOREIGN KEY ("makerId") REFERENCES "User"("userId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Session" ADD CONSTRAINT "Session_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("userId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "AuditEvent" ADD CONSTRAINT "AuditEvent_hostId_fkey" FOREIGN KEY ("hostId") REFERENCES "Host"("hostId") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "DecisionSetting" ADD CONSTRAINT "DecisionSetting_hostId_fkey" FOREIGN KEY ("hostId") REFERENCES "Host"("hostId") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ServiceToken" ADD CONSTRAINT "ServiceToken_hostId_appId_fkey" FOREIGN KEY ("hostId", "appId") REFERENCES "App"("hostId", "appId") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "InstanceReport" ADD CONSTRAINT "InstanceReport_hostId_instanceId_fkey" FOREIGN KEY ("hostId", "instanceId") REFERENCES "Instance"("hostId", "instanceId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "TemporaryGrant" ADD CONSTRAINT "TemporaryGrant_hostId_userId_fkey" FOREIGN KEY ("hostId", "userId") REFERENCES "HostUser"("hostId", "userId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ApiVersion" ADD CONSTRAINT "ApiVersion_hostId_apiId_fkey" FOREIGN KEY ("hostId", "apiId") REFERENCES "Api"("hostId", "apiId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ClaimMapping" ADD CONSTRAINT "ClaimMapping_hostId_apiId_apiVersion_fkey" FOREIGN KEY ("hostId", "apiId", "apiVersion") REFERENCES "ApiVersion"("hostId", "apiId", "apiVersion") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Endpoint" ADD CONSTRAINT "Endpoint_hostId_apiId_apiVersion_fkey" FOREIGN KEY ("hostId", "apiId", "apiVersion") REFERENCES "ApiVersion"("hostId", "apiId", "apiVersion") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Rule" ADD CONSTRAINT "Rule_hostId_fkey" FOREIGN KEY ("hostId") REFERENCES "Host"("hostId") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "RuleAction" ADD CONSTRAINT "RuleAction_hostId_ruleId_fkey" FOREIGN KEY ("hostId", "ruleId") REFERENCES "Rule"("hostId", "ruleId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "EndpointRule" ADD CONSTRAINT "EndpointRule_hostId_endpointId_fkey" FOREIGN KEY ("hostId", "endpointId") REFERENCES "Endpoint"("hostId", "endpointId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "EndpointRule" ADD CONSTRAINT "EndpointRule_hostId_ruleId_fkey" FOREIGN KEY ("hostId", "ruleId") REFERENCES "Rule"("hostId", "ruleId") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Permission" ADD CONSTRAINT "Permission_hostId_endpointId_fkey" FOREIGN KEY ("hostId", "endpointId") REFERENCES "Endpoint"("hostId", "endpointId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Permission" ADD CONSTRAINT "Permission_hostId_kind_name_fkey" FOREIGN KEY ("hostId", "kind", "name") REFERENCES "Principal"("hostId", "kind", "name") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "RowFilter" ADD CONSTRAINT "RowFilter_hostId_endpointId_fkey" FOREIGN KEY ("hostId", "endpointId") REFERENCES "Endpoint"("hostId", "endpointId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "RowFilter" ADD CONSTRAINT "RowFilter_hostId_kind_name_fkey" FOREIGN KEY ("hostId", "kind", "name") REFERENCES "Principal"("hostId", "kind", "name") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ColFilter" ADD CONSTRAINT "ColFilter_hostId_endpointId_fkey" FOREIGN KEY ("hostId", "endpointId") REFERENCES "Endpoint"("hostId", "endpointId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ColFilter" ADD CONSTRAINT "ColFilter_hostId_kind_name_fkey" FOREIGN KEY ("hostId", "kind", "name") REFERENCES "Principal"("hostId", "kind", "name") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Revision" ADD CONSTRAINT "Revision_hostId_fkey" FOREIGN KEY ("hostId") REFERENCES "Host"("hostId") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "HandlerDescription" ADD CONSTRAINT "HandlerDescription_hostId_endpointId_fkey" FOREIGN KEY ("hostId", "endpointId") REFERENCES "Endpoint"("hostId", "endpointId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Principal" ADD CONSTRAINT "Principal_hostId_fkey" FOREIGN KEY ("hostId") REFERENCES "Host"("hostId") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Member" ADD CONSTRAINT "Member_hostId_kind_name_fkey" FOREIGN KEY ("hostId", "kind", "name") REFERENCES "Principal"("hostId", "kind", "name") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Member" ADD CONSTRAINT "Member_hostId_userId_fkey" FOREIGN KEY ("hostId", "userId") REFERENCES "HostUser"("hostId", "userId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "PrincipalParent" ADD CONSTRAINT "PrincipalParent_hostId_kind_name_fkey" FOREIGN KEY ("hostId", "kind", "name") REFERENCES "Principal"("hostId", "kind", "name") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "PrincipalParent" ADD CONSTRAINT "PrincipalParent_hostId_kind_parentName_fkey" FOREIGN KEY ("hostId", "kind", "parentName") REFERENCES "Principal"("hostId", "kind", "name") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "PositionClosure" ADD CONSTRAINT "PositionClosure_hostId_kind_ancestorName_fkey" FOREIGN KEY ("hostId", "kind", "ancestorName") REFERENCES "Principal"("hostId", "kind", "name") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "PositionClosure" ADD CONSTRAINT "PositionClosure_hostId_kind_descendantName_fkey" FOREIGN KEY ("hostId", "kind", "descendantName") REFERENCES "Principal"("hostId", "kind", "name") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Api" ADD CONSTRAINT "Api_hostId_fkey" FOREIGN KEY ("hostId") REFERENCES "Host"("hostId") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Api" ADD CONSTRAINT "Api_hostId_ownerUserId_fkey" FOREIGN KEY ("hostId", "ownerUserId") REFERENCES "HostUser"("hostId", "userId") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Api" ADD CONSTRAINT "Api_hostId_ownerKind_ownerPositionId_fkey" FOREIGN KEY ("hostId", "ownerKind", "ownerPositionId") REFERENCES "Principal"("hostId", "kind", "name") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "App" ADD CONSTRAINT "App_hostId_fkey" FOREIGN KEY ("hostId") REFERENCES "Host"("hostId") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "App" ADD CONSTRAINT "App_hostId_ownerUserId_fkey" FOREIGN KEY ("hostId", "ownerUserId") REFERENCES "HostUser"("hostId", "userId") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "App" ADD CONSTRAINT "App_hostId_ownerKind_ownerPositionId_fkey" FOREIGN KEY ("hostId", "ownerKind", "ownerPositionId") REFERENCES "Principal"("hostId", "kind", "name") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Instance" ADD CONSTRAINT "Instance_hostId_fkey" FOREIGN KEY ("hostId") REFERENCES "Host"("hostId") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Instance" ADD CONSTRAINT "Instance_hostId_ownerUserId_fkey" FOREIGN KEY ("hostId", "ownerUserId") REFERENCES "HostUser"("hostId", "userId") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Instance" ADD CONSTRAINT "Instance_hostId_ownerKind_ownerPositionId_fkey" FOREIGN KEY ("hostId", "ownerKind", "ownerPositionId") REFERENCES "Principal"("hostId", "kind", "name") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Workflow" ADD CONSTRAINT "Workflow_hostId_fkey" FOREIGN KEY ("hostId") REFERENCES "Host"("hostId") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Workflow" ADD CONSTRAINT "Workflow_hostId_ownerUserId_fkey" FOREIGN KEY ("hostId", "ownerUserId") REFERENCES "HostUser"("hostId", "userId") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Workflow" ADD CONSTRAINT "Workflow_hostId_ownerKind_ownerPositionId_fkey" FOREIGN KEY ("hostId", "ownerKind", "ownerPositionId") REFERENCES "Principal"("hostId", "kind", "name") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Schema" ADD CONSTRAINT "Schema_hostId_fkey" FOREIGN KEY ("hostId") REFERENCES "Host"("hostId") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Schema" ADD CONSTRAINT "Schema_hostId_ownerUserId_fkey" FOREIGN KEY ("hostId", "ownerUserId") REFERENCES "HostUser"("hostId", "userId") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Schema" ADD CONSTRAINT "Schema_hostId_ownerKind_ownerPositionId_fkey" FOREIGN KEY ("hostId", "ownerKind", "ownerPositionId") REFERENCES "Principal"("hostId", "kind", "name") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Schedule" ADD CONSTRAINT "Schedule_hostId_fkey" FOREIGN KEY ("hostId") REFERENCES "Host"("hostId") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Schedule" ADD CONSTRAINT "Schedule_hostId_ownerUserId_fkey" FOREIGN KEY ("hostId", "ownerUserId") REFERENCES "HostUser"("hostId", "userId") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Schedule" ADD CONSTRAINT "Schedule_hostId_ownerKind_ownerPositionId_fkey" FOREIGN KEY ("hostId", "ownerKind", "ownerPositionId") REFERENCES "Principal"("hostId", "kind", "name") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Deployment" ADD CONSTRAINT "Deployment_hostId_fkey" FOREIGN KEY ("hostId") REFERENCES "Host"("hostId") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Deployment" ADD CONSTRAINT "Deployment_hostId_deploymentInstanceId_fkey" FOREIGN KEY ("hostId", "deploymentInstanceId") REFERENCES "Instance"("hostId", "instanceId") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Deployment" ADD CONSTRAINT "Deployment_hostId_revision_fkey" FOREIGN KEY ("hostId", "revision") REFERENCES "Revision"("hostId", "revision") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "DraftEdit" ADD CONSTRAINT "DraftEdit_hostId_fkey" FOREIGN KEY ("hostId") REFERENCES "Host"("hostId") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ApprovalRule" ADD CONSTRAINT "ApprovalRule_hostId_fkey" FOREIGN KEY ("hostId") REFERENCES "Host"("hostId") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Approval" ADD CONSTRAINT "Approval_hostId_fkey" FOREIGN KEY ("hostId") REFERENCES "Host"("hostId") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "PolicyTest" ADD CONSTRAINT "PolicyTest_hostId_fkey" FOREIGN KEY ("hostId") REFERENCES "Host"("hostId") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "PolicyTest" ADD CONSTRAINT "PolicyTest_hostId_apiId_apiVersion_fkey" FOREIGN KEY ("hostId", "apiId", "apiVersion") REFERENCES "ApiVersion"("hostId", "apiId", "apiVersion") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Identity" ADD CONSTRAINT "Identity_providerId_fkey" FOREIGN KEY ("providerId") REFERENCES "OidcProvider"("providerId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Identity" ADD CONSTRAINT "Identity_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("userId") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SsoMapping" ADD CONSTRAINT "SsoMapping_providerId_fkey" FOREIGN KEY ("providerId") REFERENCES "OidcProvider"("providerId") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SsoMapping" ADD CONSTRAINT "SsoMapping_hostId_kind_name_fkey" FOREIGN KEY ("hostId", "kind", "name") REFERENCES "Principal"("hostId", "kind", "name") ON DELETE RESTRICT ON UPDATE CASCADE;
