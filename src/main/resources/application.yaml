server:
  address: 127.0.0.1
  shutdown: graceful
  # A query at its limit takes up to 12 bytes a character once it is percent-encoded.
  max-http-request-header-size: 128KB
  tomcat:
    # People type these into a URL as they are.
    relaxed-query-chars: ['"', '<', '>', '[', ']', '^', '`', '{', '|', '}', '\']
    # A client that is still sending must be able to finish, or it sees a reset instead of the refusal.
    max-swallow-size: 1GB
    max-keep-alive-requests: -1
    # In a cluster, half are kept for calls from other nodes.
    threads.max: 400

spring:
  application.name: strand
  main.banner-mode: off
  autoconfigure.exclude:
    # Errors outside the controllers then reach ProblemValve.
    - org.springframework.boot.webmvc.autoconfigure.error.ErrorMvcAutoConfiguration
    # There are keys, not users.
    - org.springframework.boot.security.autoconfigure.UserDetailsServiceAutoConfiguration
  # Bodies are read as streams by the routes themselves.
  mvc.formcontent.filter.enabled: false
  servlet.multipart.enabled: false
  mvc.servlet.load-on-startup: 1
  mvc.publish-request-handled-events: false

management:
  # Observing each request and each filter took a fifth of a search. Strand has timers of its own.
  observations.enable.all: false
  endpoints.web.exposure.include: [health, prometheus]
  endpoint.health:
    probes.enabled: true
    show-details: when-authorized
    roles: ADMIN
    status.order: [down, out-of-service, degraded, up, unknown]
  # It watches the working directory. A full data disk refuses writes, and searches go on.
  health.diskspace.enabled: false

springdoc:
  api-docs.enabled: true
  default-produces-media-type: application/json
  override-with-generic-response: false
  swagger-ui:
    enabled: true
    tags-sorter: alpha
    disable-swagger-default-url: true

logging.level:
  # Its clients list all their settings, and complain several times a second while a broker is away.
  org.apache.kafka: error
