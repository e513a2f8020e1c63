server:
  address: 127.0.0.1
  # A query at its limit takes up to 12 bytes a character once it is percent-encoded.
  max-http-request-header-size: 128KB
  tomcat:
    # People type these into a URL as they are.
    relaxed-query-chars: ['"', '<', '>', '[', ']', '^', '`', '{', '|', '}', '\']
    # A client that is still sending must be able to finish, or it sees a reset instead of the refusal.
    max-swallow-size: 1GB
    max-keep-alive-requests: -1

spring:
  application.name: strand
  main.banner-mode: off
  # Errors outside the controllers then reach ProblemValve.
  autoconfigure.exclude: org.springframework.boot.webmvc.autoconfigure.error.ErrorMvcAutoConfiguration
  # Bodies are read as streams by the routes themselves.
  mvc.formcontent.filter.enabled: false
  servlet.multipart.enabled: false
  mvc.servlet.load-on-startup: 1

springdoc:
  api-docs.enabled: true
  default-produces-media-type: application/json
  override-with-generic-response: false
  swagger-ui:
    enabled: true
    tags-sorter: alpha
    disable-swagger-default-url: true
