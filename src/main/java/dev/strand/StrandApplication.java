package dev.strand;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;

@SpringBootApplication(proxyBeanMethods = false)
class StrandApplication {

    public static void main(String[] args) {
        SpringApplication.run(StrandApplication.class, args);
    }
}
