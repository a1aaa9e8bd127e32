package io.dynatus.spring.shelter;

import io.dynatus.change.Apply;
import io.dynatus.change.Change;
import org.springframework.boot.autoconfigure.SpringBootApplication;

/** The application under test. */
@SpringBootApplication
public class Shelter {
    /** A change that a test context must not run by itself. */
    @Change(id = "adopt-rex", order = "1")
    static class AdoptRex {
        @Apply
        void apply(Adoptions adoptions) {
            adoptions.adopt("rex");
        }
    }
}
