CREATE TABLE IF NOT EXISTS tb_output(
  id BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
  instance_id BIGINT NOT NULL REFERENCES job_instance(jobinstanceid) ON DELETE CASCADE,
  step VARCHAR(64) NOT NULL,
  path VARCHAR NOT NULL,
  stamp VARCHAR(64) NOT NULL,
  UNIQUE (instance_id, step));

DELETE FROM tb_sighting WHERE instance_id IN (SELECT jobinstanceid FROM job_execution WHERE batchstatus = 'COMPLETED');
