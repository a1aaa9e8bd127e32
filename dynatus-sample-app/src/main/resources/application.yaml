spring:
  application:
    name: events
  webflux:
    problemdetails:
      enabled: true
dynatus:
  embedded:
    enabled: true
  seed:
    locations: classpath:seeds/
management:
  endpoints:
    web:
      exposure:
        include: health,dynatus,metrics
  endpoint:
    health:
      show-components: always
---
# The region and the credentials come from the SDK's usual settings, such as AWS_REGION and AWS_PROFILE.
spring:
  config:
    activate:
      on-profile: aws
dynatus:
  embedded:
    enabled: false
  seed:
    locations: ""
