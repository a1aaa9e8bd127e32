package example;

import java.util.Objects;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.stereotype.Service;

/** A bean that the slice must leave out. It asks for each bean's type while that is made, as Spring Modulith does. */
@Service
record TypeInspector(BeanFactory beans) implements BeanPostProcessor {
    @Override
    public Object postProcessAfterInitialization(Object bean, String name) {
        if (name.startsWith("dynatus")) {
            Objects.requireNonNull(beans.getType(name), name);
        }
        return bean;
    }
}
