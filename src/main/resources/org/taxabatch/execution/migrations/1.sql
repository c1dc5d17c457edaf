-- Our tables beside JBeret's, on H2 and on PostgreSQL.
CREATE TABLE IF NOT EXISTS tb_user(name VARCHAR(64) PRIMARY KEY, digest VARCHAR(64) NOT NULL, role_name VARCHAR(16) NOT NULL);
CREATE TABLE IF NOT EXISTS tb_owner(name VARCHAR(64) PRIMARY KEY REFERENCES tb_user(name) ON DELETE CASCADE, home VARCHAR(64) NOT NULL);

CREATE TABLE IF NOT EXISTS tb_progress(
  execution_id BIGINT REFERENCES job_execution(jobexecutionid) ON DELETE CASCADE,
  step VARCHAR(64),
  done BIGINT NOT NULL,
  total BIGINT NOT NULL,
  rate DOUBLE PRECISION NOT NULL,
  summary VARCHAR,
  PRIMARY KEY (execution_id, step));

CREATE TABLE IF NOT EXISTS tb_log(
  id BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  execution_id BIGINT NOT NULL REFERENCES job_execution(jobexecutionid) ON DELETE CASCADE,
  logged TIMESTAMP WITH TIME ZONE NOT NULL,
  message VARCHAR NOT NULL);
CREATE INDEX IF NOT EXISTS tb_log_by_execution ON tb_log(execution_id, id);

CREATE TABLE IF NOT EXISTS tb_problem(
  id BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  instance_id BIGINT NOT NULL REFERENCES job_instance(jobinstanceid) ON DELETE CASCADE,
  identity_hash VARCHAR(64) NOT NULL,
  step VARCHAR(64) NOT NULL,
  item VARCHAR NOT NULL,
  cause VARCHAR(64) NOT NULL,
  detail VARCHAR NOT NULL,
  UNIQUE (instance_id, identity_hash));
CREATE INDEX IF NOT EXISTS tb_problem_by_cause ON tb_problem(instance_id, cause);

CREATE TABLE IF NOT EXISTS tb_sighting(
  instance_id BIGINT REFERENCES job_instance(jobinstanceid) ON DELETE CASCADE,
  document_hash VARCHAR(64),
  taxon_id VARCHAR(80),
  description_hash VARCHAR(64) NOT NULL,
  PRIMARY KEY (instance_id, document_hash, taxon_id));

CREATE INDEX IF NOT EXISTS tb_execution_by_status ON job_execution(batchstatus);
CREATE INDEX IF NOT EXISTS tb_execution_by_instance ON job_execution(jobinstanceid);
CREATE INDEX IF NOT EXISTS tb_step_by_execution ON step_execution(jobexecutionid);
